# Per-recruit analysis of the stock in AgesBenchmark, for each steepness that is given.
# Prints the seconds for one, and then the MSY and the effort of collapse of each.
ages <- 1:20
weight <- 5 * (1 - exp(-0.2 * ages))^3
spawning <- weight / (1 + exp(5 - ages))
selectivity <- 1 / (1 + exp(-3 * (ages - 4)))

survivors <- function(z) {
  left <- exp(-cumsum(c(0, z[-20])))
  left[20] <- left[20] / (1 - exp(-z[20]))
  left
}
spawners <- function(f) sum(spawning * survivors(0.2 + selectivity * f))
unfished <- spawners(0)

policy <- function(h) {
  recruits <- function(s) 1000 * (4 * h * s - unfished * (1 - h)) / (s * (5 * h - 1))
  yield <- function(f) {
    z <- 0.2 + selectivity * f
    left <- survivors(z)
    recruits(sum(spawning * left)) * sum(weight * left * selectivity * f / z * (1 - exp(-z)))
  }
  collapse <- uniroot(function(f) recruits(spawners(f)), c(0, 50), tol = 1e-10)$root
  c(optimize(yield, c(0, collapse), maximum = TRUE, tol = 1e-8)$objective, collapse)
}

steepness <- as.numeric(commandArgs(TRUE))
answers <- sapply(steepness, policy)
seconds <- system.time(for (turn in 1:100) sapply(steepness, policy))[["elapsed"]]
cat(sprintf("%.17g", c(seconds / 100 / length(steepness), answers)), sep = "\n")
