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
  path.expand(x)
}

as_number <- function(x, what) {
  if (!is.null(x) && !(is.numeric(x) && length(x) == 1 && !is.na(x))) {
    refuse(what, " must be one number")
  }
  if (!is.null(x)) as.double(x)
}

as_count <- function(x, what, least = 1, most = 2^53) {
  x <- as_number(x, what)
  if (is.null(x) || x != trunc(x) || x < least || x > most) {
    refuse(what, " must be a whole number from ", least, " to ", format(most, scientific = FALSE))
  }
  x
}

as_flag <- function(x, what) {
  if (!isTRUE(x) && !isFALSE(x)) {
    refuse(what, " must be TRUE or FALSE")
  }
  isTRUE(x)
}

as_threads <- function(threads) {
  threads <- as.integer(as_count(threads, "`threads`", 0, 1024))
  limited <- !tolower(Sys.getenv("_R_CHECK_LIMIT_CORES_")) %in% c("", "false")
  if (limited && threads != 1) 2L else threads
}

# A number is a layer's name, id or position, as long as those agree.
as_layers <- function(x, what, layers, ids = layers) {
  text <- as_names(x, what)
  if (is.numeric(x)) {
    named <- ifelse(text %in% layers, match(text, layers), match(text, ids))
    by_position <- x %in% seq_along(layers)
    for (i in which(by_position & named != x)) {
      refuse(what, " is ambiguous: ", text[[i]], " is the position of the layer '", layers[[x[[i]]]],
             "', and names '", layers[[named[[i]]]], "'; give the name as text")
    }
    text[by_position] <- layers[x[by_position]]
  }
  text
}

as_eta <- function(eta, net) {
  if (is.null(eta) || identical(eta, "uniform")) {
    return(eta)
  }
  eta <- drop(if (inherits(eta, "linkplex_tuning")) summary(eta) else eta)
  if (!is.numeric(eta) || length(eta) == 0 || is.matrix(eta)) {
    refuse("`eta` must be one number for each layer, or \"uniform\"")
  }
  sprintf("%.17g", as.double(in_layer_order(eta, net$layers)))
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

# The position of the column that has each role. `columns` names them where the headers do not.
find_columns <- function(frame, columns) {
  headers <- as_utf8(ifelse(is.na(names(frame)), "", names(frame)), "the header")
  first_values <- vapply(frame, function(column) as.character(column[1])[1], "")
  roles <- call_library("find_roles", list(headers = headers, first_values = first_values))
  if (!is.null(columns)) {
    chosen <- if (is.numeric(columns)) match(columns, seq_along(frame)) else match(columns, headers)
    if (!length(chosen) %in% 2:3 || anyNA(chosen) || anyDuplicated(chosen)) {
      refuse("`columns` must name the layer, source and target columns among: ", toString(headers))
    }
    roles[!roles %in% c("weight", "label")] <- "-"
    roles[chosen] <- utils::tail(c("layer", "source", "target"), length(chosen))
  } else if (length(roles) == 2 && all(roles == "-")) {
    roles <- c("source", "target")
  }
  if (!all(c("source", "target") %in% roles) || anyDuplicated(roles[roles != "-"])) {
    refuse("cannot tell the layer, source and target among the columns ", toString(headers),
           "; name them in that order with `columns`")
  }
  as.list(structure(seq_along(roles), names = roles))
}

as_pairs <- function(pairs, columns, encoding, labelled = TRUE) {
  if (is.character(pairs) && length(pairs) == 1) {
    return(list(
      path = as_paths(pairs, "the path"), columns = as_names(columns, "`columns`"),
      encoding = as_word(encoding, "`encoding`")
    ))
  }
  if (igraph::is_igraph(pairs)) {
    ends <- igraph::as_edgelist(pairs)
    attributes <- Filter(is.atomic, igraph::edge_attr(pairs))
    roles <- call_library("find_roles", list(headers = as.character(names(attributes))))
    pairs <- list2DF(c(list(source = ends[, 1], target = ends[, 2]),
                       attributes[!roles %in% c("source", "target")]))
  }
  if (!is.data.frame(pairs) && !is.matrix(pairs)) {
    refuse("the pairs must be a data frame, a matrix of two columns, a graph or a path")
  }
  pairs <- as.data.frame(pairs)
  at <- find_columns(pairs, columns)
  column <- function(role) if (!is.null(at[[role]])) pairs[[at[[role]]]]
  label <- if (labelled) column("label")
  if (!all(label %in% c(0, 1, TRUE, FALSE))) {
    refuse("the label column must hold 1 or TRUE for a link, and 0 or FALSE for a non-link")
  }
  unused <- Filter(function(values) setequal(values, 0:1), pairs[unlist(at[names(at) == "-"])])
  list(
    unused_labels = if (is.null(label) && length(unused) > 0) names(unused)[[1]],
    weights = weights_of(column("weight"), nrow(pairs)),
    source = as_names(column("source"), "the source column"),
    target = as_names(column("target"), "the target column"),
    layer = as_names(column("layer"), "the layer column"),
    label = as.integer(label %in% c(1, TRUE))
  )
}
