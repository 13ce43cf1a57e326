# A theta-logistic prey and a predator that interferes with itself (Beddington-DeAngelis).
define:
  eaten: 1.7*x*y/(1 + 1.3*x + 0.2*y)
equations:
  x: 1.1*dev*x*(1 - (x/K)^1.4) - eaten - E*x
  y: 0.45*eaten - 0.27*y - F*y
parameters: {K: 2, E: 0.2, F: 0}
noise: {dev: {lognormal: 0.2}}
outputs: {seen: x}
effort: E
fleets: {E: E*x, F: F*y}
