library(testthat)
library(stakeout)

test_check("stakeout")
