# Six reefs in a row, each with algae, grazers and a predator. Only the animals move.
indices: {i: {from: 1, to: 6}, j: i}
define:
  grazed[i]: 1.4*A[i]*G[i]/(1 + 0.5*A[i])
  eaten[i]: 0.7*G[i]*P[i]/(1 + 0.4*G[i])
equations:
  A[i]: dev*A[i]*(1 - A[i]/(K*(0.8 + 0.05*i))) - grazed[i]
  G[i]: 0.5*grazed[i] - 0.12*G[i] - eaten[i] - E*G[i] + sum(j, if(abs(i - j) == 1, 0.05*(G[j] - G[i]), 0))
  P[i]: 0.4*eaten[i] - 0.06*P[i] - 0.05*P[i]^2 - F*P[i] + sum(j, if(abs(i - j) == 1, 0.1*(P[j] - P[i]), 0))
parameters: {K: 2, E: 0.2, F: 0}
noise: {dev: {lognormal: 0.2}}
species: {algae: "sum(i, A[i])", grazers: "sum(i, G[i])", predators: "sum(i, P[i])"}
outputs: {seen: "sum(i, G[i])/6"}
effort: E
fleets: {E: "E*sum(i, G[i])", F: "F*sum(i, P[i])"}
