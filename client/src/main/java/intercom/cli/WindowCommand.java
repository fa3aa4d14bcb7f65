package intercom.cli;

import intercom.call.Phone;
import intercom.nearby.LocalNetwork;
import intercom.ui.Window;
import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "intercom",
        description = "A low-delay peer-to-peer intercom. With no command, opens the window.",
        mixinStandardHelpOptions = true,
        sortOptions = false)
final class WindowCommand implements Callable<Integer> {
    @Mixin
    private final AccountOptions account = new AccountOptions();

    @Override
    public Integer call() throws IOException {
        if (!Window.isAvailable()) {
            throw new IOException("there is no display for the window; try 'intercom demo' or 'intercom --help'");
        }
        try (Phone phone = new Phone(account.windowPhone().withLocalNetwork(LocalNetwork.real()));
                Interruption unused = new Interruption(phone::close)) {
            Window.showWithTray(phone, account.invitation());
        }
        return 0;
    }
}
