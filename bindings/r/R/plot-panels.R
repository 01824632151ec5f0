# What all plots share.

# Okabe and Ito's, without their yellow.
distinct_colours <- function(count, col) {
  rep_len(if (is.null(col)) grDevices::palette.colors(8, "Okabe-Ito")[c(6, 2, 4, 8, 3, 7, 1)] else
    col, count)
}

# Calls `draw(name)` for each wanted layer, with up to `most` panels on a page.
for_each_panel <- function(present, wanted, most, draw) {
  if (length(wanted) == 0 || !all(wanted %in% present)) {
    refuse("there is nothing to draw for this layer; choose from: ", toString(unique(present)))
  }
  panels <- min(length(wanted), most)
  old <- graphics::par(no.readonly = TRUE)[c(if (panels > 1) "mfrow", "mar")]
  on.exit(graphics::par(old))
  if (panels > 1) {
    across <- ceiling(sqrt(panels))
    graphics::par(mfrow = c(ceiling(panels / across), across), mar = c(4, 4, 2.5, 1))
  }
  if (length(wanted) > most && grDevices::dev.interactive()) {
    asked <- grDevices::devAskNewPage(TRUE)
    on.exit(grDevices::devAskNewPage(asked), add = TRUE)
  }
  lapply(wanted, draw)
}
