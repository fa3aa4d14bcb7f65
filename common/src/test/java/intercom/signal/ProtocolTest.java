package intercom.signal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ProtocolTest {
    private static final List<String> FROM_CLIENT = """
            {"type":"register","version":1,"name":"Zoë","password":"p","owner":"o","instance":"i"}
            {"type":"list","version":1,"password":"p","query":"q","after":"a"}
            {"type":"watch","query":""}
            {"type":"call","to":"bob"}
            {"type":"call","to":"bob","id":"7","data":"AA=="}
            {"type":"accept","id":"7"}
            {"type":"decline","id":"7","reason":"do_not_disturb"}
            {"type":"hangup"}
            {"type":"signal","id":"7","data":"AA=="}
            {"type":"resume","id":"7","peer":"bob"}
            {"type":"call","to":"bob","id":"7","purpose":"announce"}
            {"type":"resume","id":"7","peer":"bob","purpose":"monitor"}
            {"type":"enter","room":"stage","unlisted":false,"visit":"v"}
            {"type":"enter","room":"stage","unlisted":false,"visit":"v","keep":true}
            {"type":"leave"}
            {"type":"leave","room":"stage"}
            """.lines().toList();
    private static final List<String> FROM_SERVER = """
            {"type":"registered","version":1,"name":"Zoë","udpPort":7400}
            {"type":"peers","query":"","names":["a","b"],"more":false,"online":2}
            {"type":"ringing","id":"7","peer":"bob"}
            {"type":"incoming","id":"7","from":"ann","data":"AA=="}
            {"type":"accepted","id":"7","ticket":"000102030405060708090a0b0c0d0e0f"}
            {"type":"signal","id":"7","data":"AA=="}
            {"type":"ended","id":"7","reason":"no_answer","message":"m"}
            {"type":"incoming","id":"7","from":"ann","rooms":true,"purpose":"monitor"}
            {"type":"room","name":"r","listed":true,"locked":false,"members":[{"name":"a","visit":"v"}]}
            {"type":"room","name":"r","listed":true,"locked":false,"members":[{"name":"a","visit":"v"}],"older":["a"]}
            {"type":"missed","from":"ann"}
            {"type":"error","code":"name_taken","message":"m"}
            """.lines().toList();
    private static final List<String> SPLINTERS = List.of(
            "null",
            "{",
            "}",
            "[",
            "]",
            "\"",
            ",",
            ":",
            "\\",
            "\\ud800",
            "1e999999999999",
            "-1",
            "true",
            "[null]",
            "{}",
            "");

    @Test
    void version1IsReadAndWrittenAsDocumented() throws ProtocolException {
        for (String json : FROM_CLIENT) {
            assertThat(Protocol.write(Protocol.readFromClient(json))).isEqualTo(json);
        }
        for (String json : FROM_SERVER) {
            assertThat(Protocol.write(Protocol.readFromServer(json))).isEqualTo(json);
        }
    }

    @Test
    void unknownFieldsAreIgnored() throws ProtocolException {
        assertThat(Protocol.readFromClient("{\"x\":[1],\"type\":\"hangup\"}"))
                .isEqualTo(new ClientMessage.HangUp(null));
    }

    @Test
    void anUnknownPurposeStillMakesASideCall() throws ProtocolException {
        assertThat(Protocol.readFromClient("{\"type\":\"call\",\"to\":\"bob\",\"purpose\":\"doorbell\"}"))
                .isEqualTo(new ClientMessage.Call("bob", null, null, false, null, Purpose.OTHER));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "null",
                "[]",
                "{}",
                "{\"type\":\"nonsense\"}",
                "{\"type\":\"registered\"}",
                "{\"type\":\"call\"}",
                "{\"type\":\"call\",\"to\":\"bob\",\"leg\":true,\"purpose\":\"monitor\"}",
                "{\"type\":\"call\",\"to\":{}}",
                "{\"type\":\"register\",\"name\":\"a\"}",
                "{\"type\":\"register\",\"version\":\"2\",\"name\":\"a\"}",
                "{\"type\":\"register\",\"version\":null,\"name\":\"a\"}",
                "{\"type\":\"hangup\"} {}",
                "{\"type\":\"hangup\",\"x\":[[[[1]]]]}"
            })
    void malformedMessagesAreRefused(String json) {
        assertRefused(json, Refusal.BAD_MESSAGE);
    }

    @Test
    void longFieldsAreRefused() {
        assertRefused("{\"type\":\"watch\",\"query\":\"" + "a".repeat(129) + "\"}", Refusal.BAD_MESSAGE);
        assertRefused("{\"type\":\"signal\",\"data\":\"" + "a".repeat(1025) + "\"}", Refusal.BAD_MESSAGE);
    }

    @Test
    void anotherVersionIsRecognisedWhateverItsShape() {
        assertRefused("{\"type\":\"hello\",\"version\":2,\"user\":{}}", Refusal.VERSION);
    }

    @Test
    void mutatedMessagesAreReadOrRefusedButNeverCrash() {
        Random random = new Random(5);
        int read = 0;
        for (int i = 0; i < 10_000; i++) {
            try {
                String again = i % 2 == 0
                        ? Protocol.write(Protocol.readFromClient(mutate(FROM_CLIENT, random)))
                        : Protocol.write(Protocol.readFromServer(mutate(FROM_SERVER, random)));
                assertThat(again).startsWith("{\"type\":");
                read++;
            } catch (ProtocolException refused) {
                assertThat(refused.getMessage()).endsWith(".").hasLineCount(1);
            }
        }
        assertThat(read).isBetween(500, 9500);
    }

    /** Replaces a few characters, or a whole value. */
    private static String mutate(List<String> samples, Random random) {
        StringBuilder json = new StringBuilder(samples.get(random.nextInt(samples.size())));
        int from = random.nextInt(json.length());
        int to = from + random.nextInt(3);
        if (random.nextBoolean() && json.indexOf(":", from) > 0) {
            from = json.indexOf(":", from) + 1;
            to = json.indexOf(",", from) > 0 ? json.indexOf(",", from) : json.length() - 1;
        }
        return json.replace(from, to, SPLINTERS.get(random.nextInt(SPLINTERS.size())))
                .toString();
    }

    private static void assertRefused(String json, Refusal refusal) {
        assertThatExceptionOfType(ProtocolException.class)
                .isThrownBy(() -> Protocol.readFromClient(json))
                .extracting(ProtocolException::refusal)
                .isEqualTo(refusal);
    }
}
