package intercom.ui.internal.pages;

import intercom.call.PhoneState;
import intercom.net.Roster;
import intercom.settings.CallLog;
import intercom.settings.Contacts.Contact;
import intercom.signal.Names;
import intercom.ui.chart.Figures;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** One row of the list of people or of recent calls. */
record Person(String name, String detail, Contact contact, boolean missed) implements Listing {
    private static final DateTimeFormatter TODAY = DateTimeFormatter.ofPattern("HH:mm", Locale.ENGLISH);
    private static final DateTimeFormatter EARLIER = DateTimeFormatter.ofPattern("d MMM HH:mm", Locale.ENGLISH);

    /** Those whom the server found for the search, and favourites whether it did or not. Favourites come first. */
    static List<Person> online(PhoneState state, String typed) {
        Roster roster = state.presence().roster();
        Set<String> listed = roster.names().stream().map(Names::key).collect(Collectors.toSet());
        List<Person> people = new ArrayList<>();
        roster.names().forEach(name -> people.add(of(state, name, roster.busy().contains(name) ? "Busy" : "Online")));
        // A list that is cut short says nothing about those who are not on it.
        String unlisted = roster.more() ? "Favourite" : "Offline";
        state.contacts().favourites().stream()
                .filter(name -> matches(name, roster.query()) && !listed.contains(Names.key(name)))
                .forEach(name -> people.add(of(state, name, unlisted)));
        // The server takes a moment to narrow its list.
        people.removeIf(person -> !matches(person.name(), typed));
        people.sort(Comparator.comparing(person -> !person.contact().favourite()));
        return people;
    }

    static List<Person> recent(PhoneState state, String query) {
        return state.callLog().calls().stream()
                .filter(call -> matches(call.peer(), query))
                .map(call -> new Person(
                        call.peer(),
                        describe(call),
                        state.contacts().get(call.peer()),
                        call.kind() == CallLog.Kind.MISSED))
                .toList();
    }

    /** The very name; or else the first that begins with the text; or else the first. */
    static Optional<Person> bestMatch(List<Person> people, String typed) {
        return people.stream()
                .min(Comparator.comparing((Person person) -> !Names.same(person.name(), typed))
                        .thenComparing(person -> !Names.key(person.name()).startsWith(Names.key(typed))));
    }

    private static Person of(PhoneState state, String name, String presence) {
        Contact contact = state.contacts().get(name);
        return new Person(name, presence + (contact.autoAnswer() ? " · auto-answer" : ""), contact, false);
    }

    static boolean matches(String name, String query) {
        return Names.key(name).contains(Names.key(query));
    }

    private static String describe(CallLog.Entry call) {
        ZonedDateTime started = call.started().atZone(ZoneId.systemDefault());
        boolean today = started.toLocalDate().equals(LocalDate.now(started.getZone()));
        String what =
                switch (call.kind()) {
                    case OUTGOING -> "Out, " + Figures.clock((double) call.seconds());
                    case INCOMING -> "In, " + Figures.clock((double) call.seconds());
                    case UNANSWERED -> "No answer";
                    case DECLINED -> "Declined";
                    case MISSED -> "Missed";
                };
        return what + " · " + started.format(today ? TODAY : EARLIER);
    }
}
