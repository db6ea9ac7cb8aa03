# Prints G: the seconds that gstat takes to predict the hidden satellite cells from their 60 nearest, with no fit.
# Usage: Rscript satellite.R FOLDER
suppressMessages(library(gstat))
folder <- commandArgs(trailingOnly = TRUE)[1]
seen <- read.csv(file.path(folder, "seen.csv"))
hidden <- read.csv(file.path(folder, "hidden.csv"))
model <- vgm(6.166, "Exp", 0.115)
seconds <- function() {
  time <- system.time(gstat::krige(temp_c ~ 1, ~ x + y, seen, hidden, model, nmax = 60, debug.level = 0))
  time[["elapsed"]]
}
cat(median(replicate(3, seconds())), "\n")
