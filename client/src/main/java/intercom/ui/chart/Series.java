package intercom.ui.chart;

import intercom.call.stats.Metric;
import intercom.ui.internal.kit.Term;

/** One line or band of a graph. */
record Series(String label, Metric metric, Ink ink, Term term) {}
