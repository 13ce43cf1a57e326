# A species dips for many seasons, and returns.
model:
  equations:
    x0: p1*(1 + p2*sin(2*pi*t/T))*x0*(1 - (x0/p3)^p4) - x1*p5*x0/(1 + p6*x0) - if(t < 0.3*T, 3, 0)*p9*x0/(p10 + x0)
    x1: p7*x1*p5*x0/(1 + p6*x0) - p8*x1
  parameters:
    T: 5.164566459268683
    p1: 1.4235534019879217
    p2: 0.1026418477494742
    p3: 1.671767702935902
    p4: 0.8672301244096982
    p5: 6.509903236036865
    p6: 2.1747127837653015
    p7: 0.551762650393427
    p8: 0.15054105687780156
    p9: 0.0871539941303883
    p10: 0.16835996863360186
  species:
    x0: x0
    x1: x1
  season: T
search: thorough
