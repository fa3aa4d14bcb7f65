package intercom.lab;

import java.util.List;

/** A graph of one or more panels above each other, which share their x axis and their lines' labels. */
record Plot(String title, String subtitle, Axis x, List<Panel> panels) {
    /** An axis that is {@code doubling} has a tick at each power of two. */
    record Axis(String label, boolean doubling) {}

    record Panel(String label, List<PlotLine> lines) {}
}
