package intercom.cli;

import intercom.internal.message.MessageCode;
import intercom.remote.internal.phones.Pairings;
import intercom.remote.internal.phones.PhoneBook;
import intercom.remote.internal.phones.QrCode;
import intercom.settings.Profile;
import java.io.IOException;
import java.io.PrintWriter;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "phones",
        description =
                "Lists the phones that have joined 'intercom web' or the window, each with the day that it joined.",
        mixinStandardHelpOptions = true)
final class PhonesCommand implements Callable<Integer> {
    private final List<String> problems = new ArrayList<>();

    @Spec
    @SuppressWarnings("NullAway.Init") // picocli sets it.
    private CommandSpec spec;

    @Override
    public Integer call() throws IOException {
        for (Pairings.Paired phone : open().phones()) {
            out().println(LocalDate.ofInstant(phone.joined(), ZoneId.systemDefault()) + "\t" + phone.name());
        }
        return 0;
    }

    @Command(
            name = "link",
            description = "Prints a link that lets one more phone join.",
            mixinStandardHelpOptions = true)
    void link() throws IOException {
        PhoneBook book = open();
        if (!book.hasHost()) {
            throw new IOException(
                    "nothing serves the page; start 'intercom web', or turn on Let phones join in the window");
        }
        PhoneBook.Link link = book.newLink();
        check();
        print(link, out());
    }

    @Command(
            name = "remove",
            description = "Shuts a phone out, ends its calls and deletes its key.",
            mixinStandardHelpOptions = true)
    void remove(@Parameters(paramLabel = "NAME", arity = "1..*") List<String> words) throws IOException {
        String name = open().remove(String.join(" ", words));
        check();
        out().println(MessageCode.PHONE_REMOVED.with(name).text());
    }

    static void print(PhoneBook.Link link, PrintWriter out) {
        List<String> lines = new ArrayList<>(new QrCode(link.url()).lines(StandardStreams.outputIsTerminal()));
        lines.add(MessageCode.PHONE_LINK
                .with(PhoneBook.LINK_LASTS.toMinutes(), link.url())
                .text());
        out.println(String.join(System.lineSeparator(), lines));
    }

    private PhoneBook open() throws IOException {
        PhoneBook book = new PhoneBook(Profile.defaultFolder(), Instant::now, problems::add);
        check();
        return book;
    }

    private void check() throws IOException {
        if (!problems.isEmpty()) {
            throw new IOException(problems.get(0));
        }
    }

    private PrintWriter out() {
        return spec.commandLine().getOut();
    }
}
