# Turns R's values into the files and flags of the command line.

absolute <- function(path) {
  path <- path.expand(path)
  if (grepl("^([/\\\\]|[A-Za-z]:)", path)) path else file.path(getwd(), path)
}

has_geometry <- function(value) {
  inherits(value, c("sf", "sfc"))
}

is_frame <- function(value) {
  is.data.frame(value) || has_geometry(value)
}

fresh_file <- function(name, suffix, folder) {
  dir.create(folder, showWarnings = FALSE, recursive = TRUE)
  stem <- gsub("[^a-z0-9]", "", tolower(name))
  while (file.exists(file.path(folder, paste0(stem, suffix)))) {
    stem <- paste0(stem, "_")
  }
  file.path(folder, paste0(stem, suffix))
}

# Row names that are words become a column. Row numbers do not.
with_labels <- function(frame) {
  if (!"name" %in% names(frame) && !all(grepl("^[0-9.]+$", row.names(frame)))) {
    frame$name <- row.names(frame)
  }
  frame
}

as_file <- function(source, name, folder) {
  if (is.character(source) && length(source) == 1) {
    return(absolute(source))
  }
  if (!is_frame(source)) {
    fail(paste(name, "must be a data frame or a path"), "stakeout_input_error")
  }
  frame <- with_labels(if (inherits(source, "sfc")) sf::st_sf(geometry = source) else source)
  if (!has_geometry(frame)) {
    path <- fresh_file(name, ".csv", folder)
    utils::write.csv(frame, path, row.names = FALSE, na = "", fileEncoding = "UTF-8")
  } else if (is.na(sf::st_crs(frame))) {
    path <- fresh_file(name, ".geojson", folder)
    sf::st_write(frame, path, quiet = TRUE)
  } else {
    path <- fresh_file(name, ".gpkg", folder)
    sf::st_write(frame, path, quiet = TRUE, layer_options = "FID=stakeout_row")
  }
  path
}

study_file <- function(study, folder) {
  if (is.character(study)) {
    return(as_file(study, "study", folder))
  }
  if (!is_study(study)) {
    fail("a study must be a list or a path", "stakeout_input_error")
  }
  path <- fresh_file("study", ".json", folder)
  jsonlite::write_json(with_files(study, "study", folder), path, auto_unbox = TRUE, digits = I(17), pretty = TRUE)
  path
}

names_a_file <- function(value) {
  is.character(value) && length(value) == 1 && grepl(".", value, fixed = TRUE) && utils::file_test("-f", value)
}

# The study is written elsewhere, so a path that is relative to the working folder is made whole.
with_files <- function(value, name, folder) {
  if (is_frame(value) || names_a_file(value)) {
    return(as_file(value, name, folder))
  }
  if (!is.list(value)) {
    return(if (is.null(names(value))) value else as.list(value))
  }
  value <- Filter(Negate(is.null), value)
  keys <- if (is.null(names(value))) rep(name, length(value)) else names(value)
  Map(function(item, key) {
    if (key == "file") as_file(item, name, folder) else with_files(item, key, folder)
  }, value, keys)
}

as_flags <- function(options, folder) {
  words <- Map(function(value, name) {
    flag <- paste0("--", gsub("[_.]", "-", sub("_$", "", name)))
    if (isTRUE(value)) {
      flag
    } else if (length(value) > 0 && !isFALSE(value)) {
      paste0(flag, "=", as_texts(value, name, folder))
    }
  }, options, names(options))
  unlist(words, use.names = FALSE)
}

as_texts <- function(value, name, folder) {
  if (is_frame(value)) {
    return(as_file(value, name, folder))
  }
  if (inherits(value, "crs")) {
    return(system_text(value, folder))
  }
  switch(name,
    threshold = threshold_texts(value, folder),
    limits = limit_texts(value, folder),
    try_closing = closure_texts(value, folder),
    item_texts(value, name, folder)
  )
}

# A quantile is named by its percentage, and that is no quantity.
threshold_texts <- function(value, folder) {
  is_quantile <- length(value) == 1 && any(grepl("%$", names(value)))
  item_texts(if (is_quantile) unname(value) else value, "threshold", folder)
}

limit_texts <- function(value, folder) {
  if (!is.numeric(value)) {
    return(item_texts(value, "limits", folder))
  }
  paste(ifelse(is.finite(value), as_text(value), ""), collapse = ":")
}

# A vector of names is one proposal, and a list or a vector of files is several.
closure_texts <- function(value, folder) {
  if (is.list(value)) {
    return(unlist(lapply(value, as_texts, "try_closing", folder), use.names = FALSE))
  }
  texts <- item_texts(value, "try_closing", folder)
  if (any(vapply(texts, names_a_file, TRUE))) texts else paste(texts, collapse = ",")
}

item_texts <- function(value, name, folder) {
  texts <- unlist(use.names = FALSE, Map(function(item, key) {
    parts <- if (is.list(item)) as_texts(item, name, folder) else vapply(as.list(item), as_text, "")
    if (nzchar(key)) paste0(key, "=", paste(parts, collapse = ":")) else parts
  }, as.list(value), keys_of(value, name)))
  if (name %in% c("base", "inputs", "missing", "protect")) paste(texts, collapse = ",") else texts
}

keys_of <- function(value, name) {
  paired <- c("bounds", "classes", "covariate", "priority", "quota", "threshold", "where")
  takes_pairs <- name %in% paired || is.list(value)
  if (takes_pairs && !is.null(names(value))) names(value) else rep("", length(value))
}

as_text <- function(value) {
  if (is.numeric(value)) sprintf("%.15g", value) else path.expand(as.character(value))
}

system_text <- function(crs, folder) {
  if (!is.na(crs$epsg)) {
    return(paste0("EPSG:", crs$epsg))
  }
  path <- fresh_file("system", ".prj", folder)
  writeLines(sf::st_as_text(crs), path)
  path
}

# The coordinate system that results come back in: the stations', or without stations the domain's.
system_of <- function(source) {
  if (has_geometry(source)) {
    return(sf::st_crs(source))
  }
  if (is.list(source) && !is.data.frame(source)) {
    parts <- if ("data" %in% names(source)) source["data"] else source
    Find(Negate(is.null), lapply(parts, system_of))
  }
}
