package intercom.ui.internal.model;

import static org.assertj.core.api.Assertions.assertThat;

import intercom.call.stats.Verdict;
import intercom.call.stats.Verdict.Grade;
import java.util.List;
import org.junit.jupiter.api.Test;

class LinkHealthTest {
    private static final LinkHealth ANN = link("ann", Grade.GOOD, 0, 0);

    private static LinkHealth link(String peer, Grade grade, double concealedPercent, double lostPercent) {
        return new LinkHealth(peer, new Verdict(grade, "Of " + peer + "."), concealedPercent, lostPercent);
    }

    @Test
    void theWorstIsFoundByGradeThenByGapsThenByLoss() {
        LinkHealth bob = link("bob", Grade.FAIR, 0, 25);
        LinkHealth cyd = link("cyd", Grade.FAIR, 2, 3);
        assertThat(LinkHealth.worstOf(List.of(ANN, bob, cyd, link("dee", Grade.POOR, 0, 0))))
                .isEqualTo(new Verdict(Grade.POOR, "The worst link is to dee. Of dee."));
        assertThat(LinkHealth.worstOf(List.of(ANN, cyd, bob)).sentence()).contains("cyd");
        assertThat(LinkHealth.worstOf(List.of(ANN, link("eve", Grade.GOOD, 0, 4)))
                        .sentence())
                .contains("eve");
    }

    @Test
    void nobodyIsNamedWithoutCause() {
        assertThat(LinkHealth.worstOf(List.of(ANN, link("bob", Grade.GOOD, 0, 0.2)))
                        .sentence())
                .startsWith("Every link is good");
        assertThat(LinkHealth.worstOf(List.of(ANN))).isEqualTo(ANN.verdict());
    }
}
