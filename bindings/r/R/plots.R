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
#' @return `x`, invisibly.
#' @examples
#' net <- read_multiplex(system.file("extdata", "village.csv", package = "linkplex"))
#' tuning <- tune_weights(net, seed = 1)
#' plot(tuning)
#' plot(tuning, "triangle", target = "calls")
#' @export
plot.linkplex_tuning <- function(x, type = c("triangle", "matrix", "loss"),
                                 metric = c("auc", "precision"), target = x$target[[1]],
                                 main = NULL, ...) {
  several <- missing(target) && missing(metric) && length(unique(x$target)) > 1
  type <- if (missing(type) && several) "matrix" else match.arg(type)
  metric <- match.arg(metric)
  old <- graphics::par(mar = c(4, 4, 3, 6))
  on.exit(graphics::par(old))
  if (type == "matrix") {
    draw_matrix(summary(x))
    title <- "Weight of each layer (column), by target (row)"
  } else if (type == "loss") {
    draw_matrix(summary(x, "auc_loss"))
    title <- "AUC lost without a layer (column), by target (row)"
  } else {
    face <- attr(x, "faces")[[target]]
    if (is.null(face)) {
      refuse("there is no triangle for this target; tune it with at least two layers")
    }
    name <- c(auc = "AUC", precision = "Precision")[[metric]]
    draw_face(face, match(metric, c("auc", "precision")), name)
    title <- paste(name, "for", target)
  }
  graphics::title(c(main, title)[[1]], cex.main = 1)
  invisible(x)
}

scale_colours <- function() grDevices::hcl.colors(64, "viridis")

draw_legend <- function(limits) {
  area <- graphics::par("usr")
  left <- area[[2]] + graphics::xinch(0.2)
  edges <- area[[3]] + diff(area[3:4]) * seq(0.15, 0.85, length.out = 65)
  graphics::rect(left, edges[-65], left + graphics::xinch(0.15), edges[-1],
                 col = scale_colours(), border = scale_colours(), xpd = NA)
  graphics::text(left + graphics::xinch(0.15), edges[c(1, 33, 65)],
                 sprintf("%.3f", seq(limits[[1]], limits[[2]], length.out = 3)),
                 pos = 4, xpd = NA, cex = 0.8)
}

draw_matrix <- function(values) {
  size <- min(1, 18 / ncol(values))
  short <- function(names) strtrim(encodeString(names), 20)
  room <- min(9, 1.5 + 0.55 * size * max(nchar(short(colnames(values)), "width")))
  graphics::par(mar = c(room, room, 3, 6))
  limits <- c(0, max(values, 1e-9, na.rm = TRUE))
  rows <- rev(seq_len(nrow(values)))
  graphics::image(0:ncol(values), 0:nrow(values), t(values[rows, , drop = FALSE]), limits,
                  col = scale_colours(), axes = FALSE, xlab = "", ylab = "")
  name_cells <- function(names, side, at) {
    graphics::mtext(short(names), side, 0.5, at = at - 0.5, las = 2,
                    cex = size * graphics::par("cex"))
  }
  name_cells(colnames(values), 1, seq_len(ncol(values)))
  name_cells(rownames(values), 2, rows)
  if (ncol(values) <= 10) {
    graphics::text(col(values) - 0.5, rows[row(values)] - 0.5, sprintf("%.2f", values),
                   col = ifelse(values > 0.55 * limits[[2]], "black", "white"))
  }
  draw_legend(limits)
}

draw_face <- function(face, metric, name) {
  values <- face$trials[, length(face$corners) + metric]
  best <- face$best[metric, , drop = FALSE]
  if (length(face$corners) == 2) {
    plot(face$trials[, 1], values, type = "l",
         xlab = paste("weight of", face$corners[[1]]), ylab = name)
    optimum <- list(x = best[[1]], y = best[[2 + metric]])
  } else {
    place <- function(eta) list(x = eta[, 2] + eta[, 3] / 2, y = eta[, 3] * sqrt(0.75))
    at <- place(face$trials)
    corners <- place(diag(3))
    plot(corners, type = "n", asp = 1, axes = FALSE, xlab = "", ylab = "",
         xlim = c(-0.1, 1.1), ylim = c(-0.05, 0.92))
    shares <- (values - min(values)) / max(diff(range(values)), 1e-12)
    colours <- scale_colours()[1 + round(63 * shares)]
    half <- face$step / 2
    graphics::rect(at$x - half, at$y - half * sqrt(0.75), at$x + half, at$y + half * sqrt(0.75),
                   col = colours, border = colours)
    graphics::text(corners, labels = face$corners, pos = c(1, 1, 3), offset = 0.9, xpd = NA)
    draw_legend(range(values))
    optimum <- place(best)
  }
  graphics::points(optimum, pch = 4, cex = 1.6, lwd = 6, col = "white", xpd = NA)
  graphics::points(optimum, pch = 4, cex = 1.6, lwd = 2, xpd = NA)
}

#' Plot ROC or precision-recall curves
#'
#' Draws the curves of the first split. The shaded box of a method spans the pairs that it scores
#' above zero: the best and the worst order among those would run along its edges, which gives the
#' bounds of the AUC in the legend.
#'
#' @param x The result of [evaluate_links()].
#' @param type `"roc"` or `"precision"`.
#' @param target The target layer; by default the first.
#' @param main The title.
#' @param ... Ignored.
#' @return `x`, invisibly.
#' @examples
#' net <- read_multiplex(system.file("extdata", "village.csv", package = "linkplex"))
#' plot(evaluate_links(net, "calls", c("maa", "aa:calls"), seed = 1))
#' @export
plot.linkplex_evaluation <- function(x, type = c("roc", "precision"), target = x$target[[1]],
                                     main = target, ...) {
  curves <- attr(x, "curves")
  rows <- x[x$target == target, ]
  if (is.null(curves) || nrow(rows) == 0) {
    refuse("there are no curves for this target; plot the whole result of evaluate_links()")
  }
  curves <- curves[curves$target == target, ]
  curves <- lapply(rows$method, function(method) curves[curves$method == method, ])
  colours <- rep_len(grDevices::palette.colors(8, "Okabe-Ito")[-5], nrow(rows))
  if (match.arg(type) == "roc") {
    plot(0:1, 0:1, type = "l", col = "grey", main = main,
         xlab = "false positive rate", ylab = "true positive rate")
    graphics::rect(0, 0, ifelse(rows$p2 < 1, rows$p2, NA), rows$p1,
                   col = grDevices::adjustcolor(colours, 0.06),
                   border = grDevices::adjustcolor(colours, 0.4))
    draw_curves(curves, c("false_positive_rate", "recall"), "l", colours, "bottomright",
                sprintf("%s %.3f [%.3f, %.3f]", rows$method, rows$auc, rows$auc_min, rows$auc_max),
                "AUC [bounds]")
  } else {
    plot(0:1, 0:1, type = "n", main = main, xlab = "recall", ylab = "precision")
    draw_curves(curves, c("recall", "precision"), "S", colours, "topright",
                sprintf("%s %.3f", rows$method, rows$average_precision), "average precision")
  }
  invisible(x)
}

draw_curves <- function(curves, axes, type, colours, corner, labels, title) {
  for (i in seq_along(curves)) {
    graphics::lines(curves[[i]][axes], type = type, col = colours[[i]], lty = i, lwd = 2)
  }
  graphics::legend(corner, legend = labels, title = title, col = colours, lty = seq_along(curves),
                   lwd = 2, bg = "white", cex = 0.8)
}
