fail <- function(message, class = NULL) {
  stop(errorCondition(message, class = c(class, "stakeout_error")))
}

# Runs the command line and returns its JSON. An interrupt ends the program too.
run_program <- function(words) {
  program <- Sys.which(if (.Platform$OS.type == "windows") "stakeout.cmd" else "stakeout")
  if (!nzchar(program)) {
    fail("found no `stakeout` on the PATH; add its folder, as with Sys.setenv(PATH = ...)")
  }
  out <- tempfile()
  err <- tempfile()
  on.exit(unlink(c(out, err)))
  process <- processx::process$new(program, enc2utf8(words), stdout = out, stderr = err)
  on.exit(process$kill(), add = TRUE, after = FALSE)
  process$wait()
  status <- process$get_exit_status()

  lines <- readLines(err, warn = FALSE, encoding = "UTF-8")
  for (line in lines[startsWith(lines, "warning: ")]) {
    warning(warningCondition(sub("^warning: ", "", line), class = "stakeout_warning"))
  }
  # A refuted claim exits with 1 and is a result. So does a Java that cannot start, which prints none.
  if (status %in% c(0, 1) && file.size(out) > 0) {
    return(jsonlite::read_json(out, simplifyVector = TRUE))
  }
  stated <- cumsum(startsWith(lines, "error: ")) > 0
  if (!any(stated)) {
    fail(paste(c(paste("stakeout ended with code", status), lines), collapse = "\n"))
  }
  class <- switch(as.character(status), "2" = "stakeout_input_error", "3" = "stakeout_numerical_error")
  fail(sub("^error: ", "", paste(lines[stated], collapse = "\n")), class)
}
