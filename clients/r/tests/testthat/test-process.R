# Runs stand-ins for the program, to see what is sent to it and how its ends are taken.
with_stand_in <- function(script, code) {
  testthat::skip_on_os("windows")
  folder <- tempfile()
  dir.create(folder)
  writeLines(c("#!/bin/sh", script), file.path(folder, "stakeout"))
  Sys.chmod(file.path(folder, "stakeout"), "755")
  path <- Sys.getenv("PATH")
  on.exit(Sys.setenv(PATH = path))
  Sys.setenv(PATH = paste(folder, path, sep = ":"))
  code
}
result <- "echo '{\"command\": \"plan\", \"notes\": []}'"

test_that("arguments become flags", {
  words <- tempfile()
  with_stand_in(c(paste("printf '%s\\n' \"$@\" >", words), result), {
    plan("/wells.csv",
      value = "-a b", add = 1e5, log = TRUE, river = FALSE, region = NULL, header_row = 2,
      covariate = c("depth", elev = "elev.tif"), inputs = c("a", "b"), bounds = list(a = c(0.5, 2)), report = FALSE
    )
    expect_equal(readLines(words), c(
      "plan", "/wells.csv", "--value=-a b", "--add=100000", "--log", "--header-row=2", "--covariate=depth",
      "--covariate=elev=elev.tif", "--inputs=a,b", "--bounds=a=0.5:2", "--json"
    ))
    simulate("/study.yaml", draws = 10, report = FALSE)
    expect_equal(readLines(words), c("simulate", "/study.yaml", "--draws=10", "--json"))
    reproduce("abt", report = FALSE)
    expect_equal(readLines(words), c("reproduce", "abt", "--json"))
  })
})

test_that("warnings and errors are R's own", {
  with_stand_in(c("echo 'warning: W12 is far away' >&2", result), {
    expect_warning(compare("study.yaml"), "^W12 is far away$", class = "stakeout_warning")
  })
  with_stand_in("echo 'error: the cause' >&2; exit 3", {
    expect_error(compare("study.yaml"), "^the cause$", class = "stakeout_numerical_error")
  })
  with_stand_in("echo 'no heap' >&2; exit 1", {
    expect_error(compare("study.yaml"), "no heap", class = "stakeout_error")
  })
})

test_that("an interrupt ends the run", {
  pid <- tempfile()
  with_stand_in(c(paste("echo $$ >", pid), "sleep 1", paste("kill -INT", Sys.getpid()), "exec sleep 60"), {
    expect_equal(tryCatch(compare("study.yaml"), interrupt = function(signal) "interrupted"), "interrupted")
  })
  expect_false(tools::pskill(as.integer(readLines(pid)), 0))
})
