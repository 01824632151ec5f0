# Checks R values and turns them into what the library takes. NULL stays NULL.

as_names <- function(x, what) {
  if (is.null(x)) {
    return(NULL)
  }
  if (inherits(x, "igraph.vs")) {
    x <- if (is.null(names(x))) as.integer(x) else names(x)
  }
  if (!is.atomic(x)) {
    refuse(what, " must be a vector of names or numbers")
  }
  if (inherits(x, c("haven_labelled", "labelled", "AsIs"))) {
    x <- as.vector(unclass(x))
  }
  # as.character() would turn 100000 into "1e+05".
  text <- as.character(x)
  if (is.double(x) && !is.object(x)) {
    if (any(abs(x) >= 2^53, na.rm = TRUE)) {
      refuse(what, " has numbers from 2^53 up, which R may have rounded; read them as text, as in ",
             "read.csv(colClasses = \"character\")")
    }
    whole <- which(x == trunc(x))
    text[whole] <- sprintf("%.0f", x[whole] + 0)
    rounded <- which(as.double(text) != x)
    text[rounded] <- sprintf("%.17g", x[rounded])
  }
  blank <- is.na(x) | is.na(text) | text == ""
  if (any(blank)) {
    refuse(what, " has NA or an empty name at position ", which(blank)[[1]], "; remove or name it")
  }
  as_utf8(text, what)
}

as_utf8 <- function(text, what) {
  unmarked <- Encoding(text) != "latin1" & !l10n_info()[["Latin-1"]]
  if (!all(validUTF8(text[unmarked]))) {
    refuse(what, " has text that is not valid UTF-8; convert it with iconv()")
  }
  if (any(unmarked)) {
    Encoding(text[unmarked]) <- "UTF-8"
  }
  enc2utf8(text)
}

as_word <- function(x, what) {
  if (!is.null(x) && !(is.character(x) && length(x) == 1)) {
    refuse(what, " must be one string")
  }
  as_names(x, what)
}

# A path keeps the bytes that the system knows it by.
as_paths <- function(x, what) {
  if (!is.character(x) || anyNA(x) || !all(nzchar(x))) {
    refuse(what, " must be text, and not NA or empty")
  }
  # The library takes a path as bytes, except on Windows, where it takes UTF-8.
  encode <- if (.Platform$OS.type == "windows") enc2utf8 else identity
  structure(encode(path.expand(x)), class = "linkplex_path")
}

as_count <- function(x, what, most) {
  if (!is.numeric(x) || !isTRUE(x >= 0 & x <= most & x == trunc(x))) {
    refuse(what, " must be a whole number from 0 to ", format(most, scientific = FALSE))
  }
  as.double(x)
}

as_threads <- function(threads) {
  threads <- as.integer(as_count(threads, "`threads`", 1024))
  limited <- !tolower(Sys.getenv("_R_CHECK_LIMIT_CORES_")) %in% c("", "false")
  if (limited && threads != 1) 2L else threads
}

# A number is a layer's name, id or position, as long as those agree.
as_layers <- function(x, what, layers, ids = NULL) {
  text <- as_names(x, what)
  if (is.numeric(x)) {
    named <- ifelse(text %in% layers, match(text, layers), match(text, ids))
    by_position <- x %in% seq_along(layers)
    for (i in which(by_position & named != x)) {
      refuse(what, " is ambiguous: ", text[[i]], " is the position of the layer '",
             layers[[x[[i]]]], "', and names '", layers[[named[[i]]]], "'; give the name as text")
    }
    text[by_position] <- layers[x[by_position]]
  }
  text
}

# A tuning on directed layers has a weight for each arm at each end.
weight_settings <- function(eta, net) {
  if (!inherits(eta, "linkplex_tuning") || is.null(eta$eta_source_out)) {
    return(list(eta = as_eta(eta, net)))
  }
  rows <- match(names(as_eta(eta, net)), eta$layer)
  lapply(c(eta_source = "eta_source", eta_target = "eta_target"), function(end) {
    weights <- rbind(eta[[paste0(end, "_out")]][rows], eta[[paste0(end, "_in")]][rows])
    weights[!is.na(weights)]
  })
}

as_eta <- function(eta, net) {
  if (is.null(eta) || identical(eta, "uniform")) {
    return(eta)
  }
  eta <- drop(if (inherits(eta, "linkplex_tuning")) summary(eta) else eta)
  if (!is.numeric(eta) || length(eta) == 0 || is.matrix(eta)) {
    refuse("`eta` must be one number for each layer, or \"uniform\"")
  }
  in_layer_order(eta, net$layers)
}

in_layer_order <- function(eta, layers) {
  if (is.null(names(eta))) {
    return(eta)
  }
  if (!setequal(names(eta), layers) || anyDuplicated(names(eta))) {
    refuse("the names of `eta` must be those of the layers: ", toString(layers))
  }
  eta[layers]
}

iso_time <- function(time) {
  format(as.POSIXct(time), "%Y-%m-%dT%H:%M:%SZ", tz = "UTC")
}

csv_cells <- function(text) {
  paste0("\"", gsub("\"", "\"\"", text, fixed = TRUE), "\"")
}

# The library reads types from a file, so that they are judged in one place.
write_node_types <- function(types) {
  if (!is.data.frame(types)) {
    types <- list(names(types), types)
  }
  if (length(types) != 2) {
    refuse("`node_types` must have two columns, the node and its type")
  }
  quoted <- lapply(types, function(column) csv_cells(as_names(column, "`node_types`")))
  path <- tempfile("node_types", fileext = ".csv")
  rows <- paste(quoted[[1]], quoted[[2]], sep = ",")
  writeLines(c("\ufeffnode,type", rows), path, useBytes = TRUE)
  as_paths(path, "the path")
}
