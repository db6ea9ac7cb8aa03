# Prints the seconds that gstat takes for one kriging of a grid, as spsann calls it at each step.
# Usage: Rscript krige.R GRID.csv SITES
suppressMessages(library(gstat))
arguments <- commandArgs(trailingOnly = TRUE)
grid <- read.csv(arguments[1])[c("x", "y")]
model <- vgm(0.59, "Sph", 897, 0.05)
set.seed(1)
step <- function() {
  sites <- grid[sample(nrow(grid), as.integer(arguments[2])), ] + 1
  sites$z <- 1
  mean(gstat::krige(z ~ 1, ~ x + y, sites, grid, model, debug.level = 0)$var1.var)
}
invisible(replicate(10, step()))
cat(median(replicate(7, system.time(replicate(20, step()))[["elapsed"]] / 20)), "\n")
