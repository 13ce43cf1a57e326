# Juveniles and adults, with Shepherd's recruitment.
time: discrete
equations:
  J: dev*3*K*A/(1 + A^2.5)
  A: 0.35*J*exp(-F) + 0.55*A*exp(-E)
parameters: {K: 2, E: 0.2, F: 0}
noise: {dev: {lognormal: 0.2}}
species: {stock: J + A}
outputs: {seen: A}
effort: E
fleets: {E: A*(1 - exp(-E)), F: 0.2*J*(1 - exp(-F))}
