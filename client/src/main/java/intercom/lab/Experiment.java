package intercom.lab;

import java.io.IOException;

/** A study that is ready to run. */
interface Experiment {
    /** How many times {@link #run} reports progress. */
    int steps();

    void run(Findings findings, Runnable stepDone) throws IOException, InterruptedException;
}
