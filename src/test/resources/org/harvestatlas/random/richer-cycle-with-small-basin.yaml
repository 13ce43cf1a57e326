# A cycle of four species that few starts reach, and then its chaos, outranks three that yield more.
model:
  equations:
    x0: 2*p0*x0*(1 - x0/p1)*(x0 - p2) - x2*0.5*p7*x0
    x1: 2*p3*x1*(1 - x1/p4)*(x1 - p5) - p6*x0*x1 - x2*p9*x1/(1 + p10*x1) - x3*0.5*p13*x1
    x2: p8*x2*0.5*p7*x0 + p11*x2*p9*x1/(1 + p10*x1) - p12*x2 - x3*p15*x2/(1 + p16*x2) - x4*p19*x2/(1 + p20*x2) - p29*x2
    x3: p14*x3*0.5*p13*x1 + p17*x3*p15*x2/(1 + p16*x2) - p18*x3 - x5*p24*x3/(1 + p25*x3^2)
    x4: p21*x4*p19*x2/(1 + p20*x2) - p22*x4 - p23*x4^2
    x5: p26*x5*p24*x3/(1 + p25*x3^2) - p27*x5 - p28*x5^2
  parameters:
    p0: 0.8244
    p1: 0.7099
    p2: 0.1133
    p3: 0.9076
    p4: 0.7837
    p5: 0.075
    p6: 0.2631
    p7: 2.3671
    p8: 0.6127
    p9: 2.6149
    p10: 1.5385
    p11: 0.6542
    p12: 0.2678
    p13: 2.2383
    p14: 0.6891
    p15: 1.5464
    p16: 2.0534
    p17: 0.5793
    p18: 0.097
    p19: 1.6498
    p20: 1.7538
    p21: 0.6469
    p22: 0.1479
    p23: 0.011
    p24: 0.8226
    p25: 8.3978
    p26: 0.7162
    p27: 0.0533
    p28: 0.0087
    p29: 0.0385
  effort: p29
  yield: p29*x2
