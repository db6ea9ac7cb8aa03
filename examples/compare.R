# Run it from the project's root with: Rscript examples/compare.R
output <- system2("./stakeout", c("compare", "examples/neyyar.yaml", "--json"), stdout = TRUE)
result <- jsonlite::fromJSON(output)
print(result$designs[c("name", "imspe", "efficiency")])
