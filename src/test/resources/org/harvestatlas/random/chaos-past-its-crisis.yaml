# Chaos just past its crisis lasts long, but is no attractor.
model:
  equations:
    x0: x0*exp(p0*(1 - x0))*x0/(p1 + x0)*exp(-p4*x1)
    x1: p5*x0*(1 - exp(-p4*x1))
  parameters:
    p0: 3.592852428069376
    p1: 0.06673807848901091
    p2: 1.0074284279129977
    p3: 0.13578926931760438
    p4: 1.3277832752746288
    p5: 0.35059000021532033
  species:
    x0: x0
    x1: x1
  time: discrete
search: thorough
