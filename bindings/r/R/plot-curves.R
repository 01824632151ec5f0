#' Plot ROC or precision-recall curves
#'
#' Draws the curves of the first split, with that split's figures in the legend and chance in grey.
#' The shaded box of a method spans the pairs that it scores above zero: the best and the worst
#' order among those would run along its edges, which gives the bounds of the AUC.
#'
#' @param x The result of [evaluate_links()].
#' @param type `"roc"` or `"precision"`.
#' @param target The target layers; by default all, with four on a page.
#' @param main The title; by default the target's name.
#' @param ... Further arguments of [plot.default()], such as `xlim`.
#' @param col,lty,lwd The colour, type and width of each method's line.
#' @return `x`, invisibly.
#' @examples
#' net <- read_multiplex(system.file("extdata", "village.csv", package = "linkplex"))
#' plot(evaluate_links(net, "calls", c("maa", "aa:calls"), seed = 1))
#' @export
plot.linkplex_evaluation <- function(x, type = c("roc", "precision"), target = unique(x$target),
                                     main = NULL, ..., col = NULL, lty = 1:6, lwd = 2) {
  roc <- match.arg(type) == "roc"
  if (is.null(attr(x, "curves"))) {
    refuse("there are no curves for this target; plot the whole result of evaluate_links()")
  }
  for_each_panel(x$target, target, 4, function(name) {
    rows <- first_split(x, name)
    style <- list(col = distinct_colours(nrow(rows), col), lty = rep_len(lty, nrow(rows)),
                  lwd = rep_len(lwd, nrow(rows)))
    frame <- list(x = 0:1, y = 0:1, type = "n", main = c(main, name)[[1]],
                  xlab = if (roc) "false positive rate" else "recall",
                  ylab = if (roc) "true positive rate" else "precision")
    do.call(plot, utils::modifyList(frame, list(...)))
    curves <- attr(x, "curves")
    (if (roc) draw_roc else draw_precision)(curves[curves$target == name, ], rows, style)
  })
  invisible(x)
}

# An evaluation that 1.0.0 made has only the means.
first_split <- function(x, target) {
  rows <- x[x$target == target, ]
  splits <- attr(x, "splits")
  if (is.null(splits)) {
    return(structure(rows, scope = "mean"))
  }
  splits <- splits[splits$target == target, ]
  structure(splits[match(rows$method, splits$method), ],
            scope = if (max(splits$split) > 1) "first split's")
}

draw_roc <- function(curves, rows, style) {
  graphics::abline(0, 1, col = "grey")
  graphics::rect(0, 0, ifelse(rows$p2 < 1, rows$p2, NA), rows$p1,
                 col = grDevices::adjustcolor(style$col, 0.06),
                 border = grDevices::adjustcolor(style$col, 0.4))
  bounds <- ifelse(rows$auc_max - rows$auc_min > 0.97, "",
                   sprintf(" [%.3f, %.3f]", rows$auc_min, rows$auc_max))
  draw_curves(curves[c("method", "false_positive_rate", "recall")], rows, style, "l",
              "bottomright", sprintf("%.3f%s", rows$auc, bounds), "AUC [bounds]")
}

draw_precision <- function(curves, rows, style) {
  graphics::abline(h = rows$positives / (rows$positives + rows$negatives), col = "grey")
  draw_curves(curves[c("method", "recall", "precision")], rows, style, "S", "topright",
              sprintf("%.3f", rows$average_precision), "average precision")
}

draw_curves <- function(curves, rows, style, type, corner, figures, title) {
  for (i in seq_len(nrow(rows))) {
    graphics::lines(curves[curves$method == rows$method[[i]], -1], type = type,
                    col = style$col[[i]], lty = style$lty[[i]], lwd = style$lwd[[i]])
  }
  graphics::legend(corner, legend = paste(rows$method, figures), bg = "white", cex = 0.8,
                   title = paste(c(attr(rows, "scope"), title), collapse = " "),
                   col = style$col, lty = style$lty, lwd = style$lwd)
}
