package intercom.remote.internal.command;

import intercom.call.internal.control.Result;
import intercom.internal.message.Message;
import java.util.List;

/**
 * What came of a line.
 *
 * @param status as HTTP has it: 200 once it has taken effect, 400 if it is refused, 429 past the rate, 503 if it still waits
 * @param answer what the line prints, if anything
 */
public record Reply(String type, String line, boolean ok, int status, List<String> answer, String reason) {
    public static Reply refusal(String line, int status, String reason) {
        return new Reply("result", line, false, status, List.of(), reason);
    }

    static Reply of(String line, Result result) {
        return result instanceof Result.Done done
                ? new Reply(
                        "result",
                        line,
                        true,
                        200,
                        done.answer().stream().map(Message::text).toList(),
                        "")
                : refusal(line, 400, ((Result.Refused) result).why().text());
    }
}
