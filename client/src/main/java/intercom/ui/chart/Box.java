package intercom.ui.chart;

/** A rectangle on a canvas, in pixels. */
record Box(double left, double top, double right, double bottom) {
    double width() {
        return right - left;
    }

    double height() {
        return bottom - top;
    }

    boolean isEmpty() {
        return width() < 1 || height() < 1;
    }

    Box rounded() {
        return new Box(Math.rint(left), Math.rint(top), Math.rint(right), Math.rint(bottom));
    }

    Box inset(double fromLeft, double fromTop, double fromRight, double fromBottom) {
        return new Box(left + fromLeft, top + fromTop, right - fromRight, bottom - fromBottom);
    }
}
