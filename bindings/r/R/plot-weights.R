#' Plot tuned weights
#'
#' @param x The result of [tune_weights()].
#' @param type `"triangle"` draws a metric over the weights of the three most useful layers, with
#'   the optimum crossed; for two layers it is a curve. `"matrix"` draws the weights, target by
#'   source layer, and `"loss"` the AUC lost without each layer. By default, the triangle for one
#'   target and the matrix for more.
#' @param metric For the triangle, `"auc"` or `"precision"`.
#' @param target For the triangle, the target layer; by default the first.
#' @param main The title.
#' @param ... Ignored.
#' @param col The colours of the scale, from low to high; or of the curve, or of the bars.
#' @return `x`, invisibly.
#' @examples
#' net <- read_multiplex(system.file("extdata", "village.csv", package = "linkplex"))
#' tuning <- tune_weights(net, seed = 1)
#' plot(tuning)
#' plot(tuning, "triangle", target = "calls")
#' @export
plot.linkplex_tuning <- function(x, type = c("triangle", "matrix", "loss"),
                                 metric = c("auc", "precision"), target = x$target[[1]],
                                 main = NULL, ..., col = NULL) {
  several <- missing(target) && missing(metric) && length(unique(x$target)) > 1
  type <- if (missing(type) && several) "matrix" else match.arg(type)
  metric <- match.arg(metric)
  old <- graphics::par(mar = c(4, 4, 3, 6))
  on.exit(graphics::par(old))
  if (type == "matrix") {
    draw_matrix(summary(x), col)
    title <- "Weight of each layer (column), by target (row)"
  } else if (type == "loss") {
    draw_matrix(summary(x, "auc_loss"), col)
    title <- "AUC lost without a layer (column), by target (row)"
  } else {
    face <- attr(x, "faces")[[target]]
    if (is.null(face)) {
      refuse("there is no triangle for this target; tune it with at least two layers")
    }
    name <- c(auc = "AUC", precision = "Precision")[[metric]]
    draw_face(face, match(metric, c("auc", "precision")), name, col)
    title <- paste(name, "for", target)
  }
  graphics::title(c(main, title)[[1]], cex.main = 1)
  invisible(x)
}

#' @rdname plot.linkplex_tuning
#' @param top For the coefficients of `"learned"`, how many of the largest to draw for each target.
#' @export
plot.linkplex_coefficients <- function(x, target = unique(x$target), top = 15, main = NULL, ...,
                                       col = c("#d55e00", "#0072b2")) {
  for_each_panel(x$target, target, 1, function(name) {
    own <- x[x$target == name, ]
    own <- own[utils::tail(order(abs(own$coefficient)), top), ]
    labels <- strtrim(encodeString(own$feature), 80)
    room <- max(graphics::strwidth(labels, "inches", cex = 0.7)) + 0.3
    graphics::par(mai = c(0.9, min(room, 0.65 * graphics::par("fin")[[1]]), 0.6, 0.3))
    graphics::barplot(own$coefficient, names.arg = labels, horiz = TRUE, las = 1, cex.names = 0.7,
                      col = rep_len(col, 2)[1 + (own$coefficient > 0)], border = NA,
                      main = c(main, name)[[1]], xlab = "log-odds for one standard deviation")
  })
  invisible(x)
}

#' @rdname plot.linkplex_tuning
#' @export
plot.linkplex_losses <- function(x, main = "AUC lost without a layer (column), by target (row)",
                                 ..., col = NULL) {
  old <- graphics::par(mar = c(4, 4, 3, 6))
  on.exit(graphics::par(old))
  draw_matrix(summary.linkplex_tuning(x, "auc_loss"), col)
  graphics::title(main, cex.main = 1)
  invisible(x)
}

scale_colours <- function(col) {
  if (is.null(col)) {
    return(grDevices::hcl.colors(64, "viridis"))
  }
  grDevices::colorRampPalette(c(if (length(col) == 1) "white", col))(64)
}

draw_legend <- function(limits, colours) {
  area <- graphics::par("usr")
  left <- area[[2]] + graphics::xinch(0.2)
  edges <- area[[3]] + diff(area[3:4]) * seq(0.15, 0.85, length.out = 65)
  graphics::rect(left, edges[-65], left + graphics::xinch(0.15), edges[-1],
                 col = colours, border = colours, xpd = NA)
  ticks <- pretty(limits)
  ticks <- if (diff(limits) > 0) ticks[ticks >= limits[[1]] & ticks <= limits[[2]]] else limits[[1]]
  heights <- edges[[1]] + (edges[[65]] - edges[[1]]) * shares_of(ticks, limits)
  graphics::text(left + graphics::xinch(0.15), heights, format(ticks, digits = 4),
                 pos = 4, xpd = NA, cex = 0.8)
}

shares_of <- function(values, limits) (values - limits[[1]]) / max(diff(limits), 1e-12)

draw_matrix <- function(values, col) {
  colours <- scale_colours(col)
  size <- min(1, 18 / ncol(values))
  short <- function(names) strtrim(encodeString(names), 20)
  room <- min(9, 1.5 + 0.55 * size * max(nchar(short(colnames(values)), "width")))
  graphics::par(mar = c(room, room, 3, 6))
  limits <- range(0, values, 1e-9, na.rm = TRUE)
  rows <- rev(seq_len(nrow(values)))
  graphics::image(0:ncol(values), 0:nrow(values), t(values[rows, , drop = FALSE]), limits,
                  col = colours, axes = FALSE, xlab = "", ylab = "")
  name_cells <- function(names, side, at) {
    graphics::mtext(short(names), side, 0.5, at = at - 0.5, las = 2,
                    cex = size * graphics::par("cex"))
  }
  name_cells(colnames(values), 1, seq_len(ncol(values)))
  name_cells(rownames(values), 2, rows)
  if (ncol(values) <= 10) {
    light <- colMeans(grDevices::col2rgb(colours)) > 115
    graphics::text(base::col(values) - 0.5, rows[row(values)] - 0.5,
                   formatC(values, 2 + (limits[[2]] < 0.5), format = "f"),
                   col = ifelse(light[1 + round(63 * shares_of(values, limits))], "black", "white"))
  }
  draw_legend(limits, colours)
}

draw_face <- function(face, metric, name, col) {
  values <- face$trials[, length(face$corners) + metric]
  best <- face$best[metric, , drop = FALSE]
  if (length(face$corners) == 2) {
    plot(face$trials[, 1], values, type = "l", col = c(col, "#0072b2")[[1]], lwd = 2,
         xlab = paste("weight of", face$corners[[1]]), ylab = name)
    optimum <- list(x = best[[1]], y = best[[2 + metric]])
  } else {
    place <- function(eta) list(x = eta[, 2] + eta[, 3] / 2, y = eta[, 3] * sqrt(0.75))
    at <- place(face$trials)
    corners <- place(diag(3))
    plot(corners, type = "n", asp = 1, axes = FALSE, xlab = "", ylab = "",
         xlim = c(-0.1, 1.1), ylim = c(-0.05, 0.92))
    colours <- scale_colours(col)[1 + round(63 * shares_of(values, range(values)))]
    half <- face$step / 2
    graphics::rect(at$x - half, at$y - half * sqrt(0.75), at$x + half, at$y + half * sqrt(0.75),
                   col = colours, border = colours)
    graphics::text(corners, labels = face$corners, pos = c(1, 1, 3), offset = 0.9, xpd = NA)
    draw_legend(range(values), scale_colours(col))
    optimum <- place(best)
  }
  graphics::points(optimum, pch = 4, cex = 1.6, lwd = 6, col = "white", xpd = NA)
  graphics::points(optimum, pch = 4, cex = 1.6, lwd = 2, xpd = NA)
}
