# With the package in clients/r installed, run it from the project's root: Rscript examples/compare.R
print(stakeout::compare("examples/neyyar.yaml")$designs[c("name", "imspe", "efficiency")])
