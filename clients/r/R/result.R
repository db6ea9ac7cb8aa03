new_result <- function(fields, folder, crs) {
  axes <- fields[["axes"]]
  codes <- fields[["sites"]]
  for (key in intersect(c("sites", "secondarySites", "added", "closed"), names(fields))) {
    places <- if (length(fields[[key]]) > 0) fields[[key]] else matrix(0, 0, length(axes))
    fields[[key]] <- stats::setNames(as.data.frame(places), axes[seq_len(ncol(places))])
    # A point gives a simulator's category as a code, and its row in `stations` has the word.
    for (k in which(vapply(axes, function(axis) is.character(fields[["stations"]][[axis]]), TRUE))) {
      fields[[key]][[k]] <- fields[["stations"]][[axes[k]]][match(fields[[key]][[k]], codes[, k])]
    }
    zones <- fields[[paste0(key, "Zones")]]
    if (!is.null(zones)) {
      fields[[key]]$zone <- as.character(unlist(zones))
    }
  }
  if (!is.null(fields[["inclusion"]])) {
    fields$added <- fields[["stations"]]
  }
  if (any(nzchar(unlist(fields[["closedNames"]])))) {
    fields$closed <- cbind(name = fields[["closedNames"]], fields[["closed"]])
  }
  structure(lapply(fields, located, axes, crs), folder = folder, crs = crs, class = "stakeout_result")
}

# A table of places becomes an sf object if the stations were one.
located <- function(frame, axes, crs) {
  if (is.null(crs) || !is.data.frame(frame)) {
    return(frame)
  }
  if (length(axes) >= 2 && all(axes[1:2] %in% names(frame))) {
    places <- Map(c, frame[[axes[1]]], frame[[axes[2]]])
  } else if ("at" %in% names(frame) && all(lengths(frame$at) == 2)) {
    places <- frame$at
  } else {
    return(frame)
  }
  points <- lapply(places, function(place) sf::st_point(as.numeric(place)))
  sf::st_sf(frame, geometry = sf::st_sfc(points, crs = crs))
}

result_file <- function(result, name) {
  folder <- attr(result, "folder")
  if (is.null(folder)) {
    fail(paste0("there is no ", name, ", since the command ran with report = FALSE"))
  }
  if (!file.exists(file.path(folder, name))) {
    fail(paste0("this result has no ", name, "; it has ", toString(list.files(folder, "[.]"))))
  }
  file.path(folder, name)
}

result_table <- function(result, name) {
  path <- result_file(result, paste0(name, ".csv"))
  read <- function(...) utils::read.csv(path, check.names = FALSE, fileEncoding = "UTF-8-BOM", ...)
  classes <- if ("name" %in% names(read(nrows = 1))) c(name = "character") else NA
  located(read(colClasses = classes), result[["axes"]], attr(result, "crs"))
}

show_report <- function(result) {
  path <- result_file(result, "report.html")
  getOption("viewer", utils::browseURL)(path)
  invisible(path)
}

print.stakeout_result <- function(x, ...) {
  writeLines(c(paste0("<stakeout ", x$command, ">"), unlist(x$notes), strwrap(paste("Fields:", toString(names(x))))))
  invisible(x)
}

report_html <- function(obj, ...) {
  if (is.null(attr(obj, "folder"))) {
    return(NULL)
  }
  page <- readLines(result_file(obj, "report.html"), warn = FALSE, encoding = "UTF-8")
  escapes <- c("&" = "&amp;", "\"" = "&quot;", "<" = "&lt;", ">" = "&gt;")
  for (mark in names(escapes)) {
    page <- gsub(mark, escapes[[mark]], page, fixed = TRUE)
  }
  paste0(
    "<iframe title=\"Stakeout report\" sandbox=\"allow-scripts\" style=\"width: 100%; height: 50em; border: 0\" ",
    "srcdoc=\"", paste(page, collapse = "&#10;"), "\"></iframe>"
  )
}

knit_report <- function(x, ...) {
  page <- if (knitr::is_html_output()) report_html(x)
  if (is.null(page)) print(x) else knitr::raw_html(page)
}
