package intercom.ui;

import static intercom.Eventually.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.google.zxing.BinaryBitmap;
import com.google.zxing.DecodeHintType;
import com.google.zxing.RGBLuminanceSource;
import com.google.zxing.common.HybridBinarizer;
import com.google.zxing.qrcode.QRCodeReader;
import intercom.net.CallState;
import intercom.remote.WebClient;
import intercom.remote.internal.control.ControlClient;
import intercom.remote.internal.switches.Remotes;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import javafx.scene.Node;
import javafx.scene.image.Image;
import javafx.scene.input.Clipboard;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("slow")
class RemoteWindowTest extends WindowFixture {
    @BeforeEach
    void keepToLoopback() throws IOException {
        Files.writeString(folder.resolve("remote.json"), """
                {"version": 1, "control": {"port": 0}, "phones": {"port": 0, "bind": "127.0.0.1"}}""");
        remotes = phone -> Optional.of(closedAfterwards(new Remotes(phone, folder, saved -> saved)));
        openWindow();
        user.click("Network");
    }

    @Test
    void aPhoneJoinsByTheCodeCallsAndIsRemoved() throws Exception {
        user.click("Let phones join");
        String link = scan(user.sees("The link as a QR code"));
        user.sees(link);
        String origin = link.replaceFirst("/#.*", "");
        WebClient page = WebClient.trusting(folder.resolve("certificate.crt"), origin, "Origin", origin);
        String cookie = page.post("/v1/join", link.replaceFirst(".*#", "") + " ann")
                .headers()
                .firstValue("Set-Cookie")
                .orElseThrow();
        WebClient.Connection ann = page.withHeaders("Origin", origin, "Cookie", cookie.replaceFirst(";.*", ""))
                .connect("/v1/socket");
        ann.await(
                "she sees the window", state -> state.path("people").toString().contains("studio"));
        user.sees("Connected");
        user.seesNo(link);

        ann.run("call studio");
        user.click("Accept");
        user.seesWords("by way of a host that can hear the call: ann");
        user.click("Remove the phone ann");
        assertThat(ann.closed.join()).startsWith("4003");
        awaitCall(me, CallState.Ended.class);

        user.click("Let phones join");
        eventually("nothing listens", () -> catchThrowable(() -> page.get("/")) != null);
    }

    @Test
    void controlFollowsItsSwitchAndSaysWhyItCannot() throws IOException {
        assertThat(folder.resolve("control.token")).doesNotExist();
        user.click("Remote control");
        user.click("Copy token");
        assertThat(folder.resolve("control.token"))
                .hasContent(User.read(() -> Clipboard.getSystemClipboard().getString()));
        assertThat(folder.resolve("remote.json")).content().containsPattern("\"on\" *: *true");
        new ControlClient(folder, OptionalInt.empty()).run("do-not-disturb on");
        user.seesNo("Online on this computer");
        assertThat(me.settings().doNotDisturb()).isTrue();

        user.enter("Control port", "70000");
        user.seesWords("A port is a number");
        user.enter("Control port", String.valueOf(me.state().presence().server().port()));
        user.seesWords("the port is in use");
        user.seesNo("Copy token");
    }

    private static String scan(Node code) throws Exception {
        Image picture = User.read(() -> code.snapshot(null, null));
        int side = (int) picture.getWidth();
        int[] pixels = IntStream.range(0, side * side)
                .map(at -> picture.getPixelReader().getArgb(at % side, at / side))
                .toArray();
        return new QRCodeReader()
                .decode(
                        new BinaryBitmap(new HybridBinarizer(new RGBLuminanceSource(side, side, pixels))),
                        Map.of(DecodeHintType.PURE_BARCODE, true))
                .getText();
    }
}
