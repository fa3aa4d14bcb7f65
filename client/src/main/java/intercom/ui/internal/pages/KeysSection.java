package intercom.ui.internal.pages;

import static intercom.ui.internal.kit.Widgets.hint;
import static intercom.ui.internal.kit.Widgets.label;

import atlantafx.base.theme.Styles;
import intercom.call.internal.control.Command;
import intercom.secure.PeerKey;
import intercom.settings.AddressBook;
import intercom.settings.Contacts;
import intercom.settings.Contacts.Contact;
import intercom.signal.Names;
import intercom.ui.internal.kit.Fields;
import intercom.ui.internal.kit.RefusalLabel;
import intercom.ui.internal.kit.SteadyCaretSkin;
import intercom.ui.internal.kit.Widgets;
import intercom.ui.internal.model.PhoneModel;
import java.util.List;
import java.util.Map;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.input.Clipboard;
import javafx.scene.input.DataFormat;
import javafx.scene.layout.VBox;

/** One's own key, and those of others that are trusted on this server. */
final class KeysSection {
    private final PhoneModel model;

    private KeysSection(PhoneModel model) {
        this.model = model;
    }

    static Node of(PhoneModel model) {
        return new KeysSection(model).build();
    }

    static List<Contact> withKnownKeys(Contacts contacts) {
        return contacts.people().values().stream()
                .filter(contact -> contact.trustedKey().isPresent())
                .toList();
    }

    private Node build() {
        PeerKey own = model.phone().ownKey();
        Runnable copy = () -> Clipboard.getSystemClipboard().setContent(Map.of(DataFormat.PLAIN_TEXT, own.hex()));
        VBox others = Widgets.column();
        model.watch(state -> withKnownKeys(state.contacts())).subscribe(known -> list(known, others));
        return Fields.section(
                "Keys",
                entry("Your key", own, Widgets.named(Widgets.button("Copy", copy, Styles.SMALL), "Copy your key")),
                Widgets.wrapped(label(
                        model.watch(state -> "Trusted on "
                                + AddressBook.label(state.presence().server())),
                        "caption")),
                others,
                trustByHand());
    }

    private void list(List<Contact> known, VBox list) {
        list.getChildren().clear();
        for (Contact contact : known) {
            Runnable forget =
                    () -> model.ask(new Command.ChangeContacts(contacts -> contacts.withoutKey(contact.name())));
            list.getChildren()
                    .add(entry(
                            contact.name(),
                            contact.trustedKey().orElseThrow(),
                            Widgets.named(
                                    Widgets.button("Forget", forget, Styles.SMALL),
                                    "Forget the key of " + contact.name())));
        }
        if (known.isEmpty()) {
            list.getChildren()
                    .add(hint("Nobody yet. A name's key is trusted from the first call that you make or accept."));
        }
    }

    private static Node entry(String owner, PeerKey key, Node action) {
        Label digits = hint(key.hex().replaceAll("(.{8})(?!$)", "$1 "));
        return Widgets.lines(Widgets.row(Widgets.growing(label(owner)), action), Widgets.styled(digits, "digits"));
    }

    private Node trustByHand() {
        TextField name = field("Name", "Name to trust");
        TextField key = field("Their key, 64 digits", "Key to trust");
        RefusalLabel refusal = new RefusalLabel();
        Runnable trust = () -> refusal.attempt(() -> {
            String who = Names.clean(name.getText());
            PeerKey pasted = PeerKey.parse(key.getText());
            model.ask(new Command.ChangeContacts(contacts -> contacts.withKey(who, pasted)));
            name.clear();
            key.clear();
        });
        key.setOnAction(event -> trust.run());
        return Widgets.column(
                label("Trust a key that you were given", "caption"),
                name,
                Widgets.row(Widgets.growing(key), Widgets.button("Trust", trust)),
                refusal);
    }

    private static TextField field(String prompt, String spoken) {
        TextField field = SteadyCaretSkin.on(new TextField());
        field.setPromptText(prompt);
        field.setAccessibleText(spoken);
        return field;
    }
}
