plan <- function(data = NULL, value = NULL, ...) {
  call_command("plan", data, list(value = value, ...))
}

review <- function(folder, results, ...) {
  written <- if (inherits(folder, "stakeout_result")) attr(folder, "folder") else folder
  if (is.null(written)) {
    fail("a plan that ran with report = FALSE has no folder to review; run it again", "stakeout_input_error")
  }
  call_command("review", results, list(...), absolute(written))
}

estimate <- function(data, value = NULL, ...) {
  call_command("estimate", data, list(value = value, ...))
}

compare <- function(study, ...) {
  call_command("compare", study, list(...))
}

fit <- function(study, ...) {
  call_command("fit", study, list(...))
}

verify <- function(study, ...) {
  call_command("verify", study, list(...))
}

reproduce <- function(paper = NULL, ...) {
  call_command("reproduce", paper, list(...))
}

# These three names mask those of stats, so whatever is no study goes on to stats.
command_or <- function(command, masked) {
  function(study, ...) {
    if (missing(study)) {
      masked(...)
    } else if (is_study(study)) {
      call_command(command, study, list(...))
    } else {
      masked(study, ...)
    }
  }
}

optimize <- command_or("optimize", function(...) stats::optimize(...))
predict <- command_or("predict", function(...) stats::predict(...))
simulate <- command_or("simulate", function(...) stats::simulate(...))

is_study <- function(value) {
  is.character(value) || (is.list(value) && !is.object(value))
}

subject_files <- function(command, subject, options, folder) {
  switch(command,
    reproduce = subject,
    review = as_file(subject, "data", folder),
    plan = if (!is.null(subject)) as_file(subject, "data", folder),
    estimate = if (is.null(options[["value"]])) study_file(subject, folder) else as_file(subject, "data", folder),
    study_file(subject, folder)
  )
}

call_command <- function(command, subject, options, before = NULL) {
  if (length(options) > 0 && (is.null(names(options)) || !all(nzchar(names(options))))) {
    fail("every flag needs its name, as in add = 3", "stakeout_input_error")
  }
  kept <- !is.null(options[["out"]])
  home <- if (kept) absolute(options[["out"]]) else tempfile("stakeout-")
  folder <- if (kept || !isFALSE(options[["report"]])) home
  options[c("out", "report")] <- NULL
  # Frames are written beside the result, so that the study.yaml there still runs later.
  written <- tempfile("inputs-", home)
  fields <- NULL
  on.exit(if (is.null(fields) || is.null(folder)) unlink(if (kept) written else home, recursive = TRUE))

  subjects <- c(before, subject_files(command, subject, options, written))
  fields <- run_program(c(command, subjects, as_flags(c(options, list(out = folder, json = TRUE)), written)))
  # Without stations, results come back in the system of what is mapped.
  ground <- options[intersect(c("region", "network", "targets"), names(options))]
  new_result(fields, folder, system_of(if (is.null(subject)) ground else subject))
}
