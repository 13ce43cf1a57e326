# A prey that grows in summer and is fished in autumn, and its predator.
season: 1
define:
  eaten: 1.5*x*y/(1 + 0.3*x)
  fishing: if(t > 0.7, E, 0)
equations:
  x: 1.6*dev*(1 + 0.6*sin(6.283185307179586*t))*x - 1.6*x^2/K - eaten - fishing*x
  y: 0.5*eaten - 0.35*y - 0.1*y^2 - F*y
parameters: {K: 2, E: 0.2, F: 0}
noise: {dev: {lognormal: 0.2}}
outputs: {seen: x}
effort: E
fleets: {E: fishing*x, F: F*y}
