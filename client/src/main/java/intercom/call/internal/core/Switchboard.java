package intercom.call.internal.core;

import intercom.call.Notice.Topic;
import intercom.call.Phone;
import intercom.call.PhoneState;
import intercom.call.internal.control.Duties;
import intercom.call.internal.control.GroupView;
import intercom.call.internal.control.PhoneControl.Snapshot;
import intercom.call.internal.group.AdmissionGate;
import intercom.call.internal.group.AnnouncementRate;
import intercom.call.internal.group.GroupNews;
import intercom.call.internal.group.Groups;
import intercom.call.internal.hosting.EchoPeer;
import intercom.call.internal.leg.Leg;
import intercom.call.internal.server.Invitations;
import intercom.call.internal.server.NearbyDiscovery;
import intercom.call.internal.server.Registration;
import intercom.call.internal.sound.CallSound;
import intercom.call.internal.support.BackgroundWorker;
import intercom.call.internal.support.Notices;
import intercom.internal.message.Message;
import intercom.internal.message.MessageCode;
import intercom.media.MediaEndpoint;
import intercom.media.MediaSample;
import intercom.net.Invitation;
import intercom.net.ServerAddress;
import intercom.net.internal.group.GroupState;
import intercom.net.internal.group.Job;
import intercom.net.internal.group.NetworkEvent;
import intercom.net.internal.group.RoomKey;
import intercom.net.internal.line.Line;
import intercom.settings.Account;
import intercom.settings.Profile;
import intercom.settings.Routines;
import intercom.settings.Settings;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

/** Holds the parts of a phone and keeps them in step, all on the phone's thread. It never waits. */
public final class Switchboard {
    private final Phone.Options options;
    private final Profile profile;
    private final Executor thread;
    private final Notices notices = new Notices();
    private final CallSound sound;
    private final AdmissionGate gate;
    private final Groups groups;
    private final BackgroundWorker network;
    private final BackgroundWorker chores;
    private final NearbyDiscovery nearby;
    private final Invitations invitations = new Invitations(notices);
    private final ReleasedView released = new ReleasedView();

    private final AnnouncementRate announcements = new AnnouncementRate();
    private final List<Runnable> awaitingWarmth = new ArrayList<>();
    private Registration registration;
    private Duties duties = Duties.NONE;
    private List<GroupView> views = List.of();
    private BiConsumer<String, MediaSample> memberSamples = (member, sample) -> {};
    private boolean warm;
    private boolean signedOff;

    /** Blocks until the server on this machine, if one is needed, has started. */
    Switchboard(Phone.Options options, Executor thread) {
        this.options = options;
        this.thread = thread;
        profile = options.profile();
        sound = new CallSound(options.soundSystem(), profile, notices, thread);
        network = new BackgroundWorker("registration", thread);
        chores = new BackgroundWorker("phone-chores", thread);
        nearby = new NearbyDiscovery(options, thread);
        registration = new Registration(settings().accountInUse(), options, thread, network, this::receive);
        gate = new AdmissionGate(options.admission(), profile, () -> registration.server());
        groups = new Groups(options, gate, sound, this::onLine);
        network.await();
        chores.run(() -> MediaEndpoint.warmUp(settings().media().codec()), this::warmedUp);
    }

    public CallSound sound() {
        return sound;
    }

    public Notices notices() {
        return notices;
    }

    public void sampleMembers(BiConsumer<String, MediaSample> samples) {
        memberSamples = samples;
    }

    /** Only in the call or the rooms, since a monitor outlives their hang-up. */
    public void finishSending() {
        groups.legs().forEach((leg, group) -> {
            if (group.job() == Job.TALK) {
                leg.finishSending();
            }
        });
    }

    Profile profile() {
        return profile;
    }

    AdmissionGate gate() {
        return gate;
    }

    Groups groups() {
        return groups;
    }

    void onLine(Line.Verb verb) {
        registration.withLine(line -> line.execute(verb));
    }

    void take(Duties next) {
        duties = next;
        groups.take(next);
        sound.keepHistory(!next.hosted());
        registration.take(next);
    }

    /** Says why no announcement can begin just now, if none can. */
    Optional<Message> obstacleToAnnouncing() {
        if (sound.controls().muted()) {
            return Optional.of(MessageCode.ANNOUNCING_MUTED.with());
        }
        return announcements.allowsAnother(System.nanoTime())
                ? Optional.empty()
                : Optional.of(AnnouncementRate.TOO_OFTEN);
    }

    /** Runs the actions in order, once the codec has been rehearsed. No group is shown before that. */
    void whenWarm(Runnable action) {
        if (warm) {
            action.run();
        } else {
            awaitingWarmth.add(action);
        }
    }

    private void warmedUp() {
        warm = true;
        awaitingWarmth.forEach(Runnable::run);
        awaitingWarmth.clear();
    }

    void search(String text) {
        registration.withLine(line -> line.search(text));
    }

    /** Visits the invitation's server, unless we are on it, and joins its room if we are online and free there soon. */
    void follow(Invitation invitation, String password) {
        Optional<RoomKey> room = invitation.room().map(name -> RoomKey.of(invitation, password));
        ServerAddress server = invitation.server();
        if (nearby.isOwn(server.toString())) {
            profile.settings()
                    .update(settings -> settings.withNearby(settings.nearby().withoutVisit()));
        } else if (Invitations.addressesOfServer(state()).noneMatch(server::equals)) {
            profile.settings().update(settings -> settings.withVisit(server, ""));
        }
        invitations.await(room, settings().accountInUse().server(), System.nanoTime());
    }

    void keep(Routines routines) {
        if (!signedOff) {
            profile.routines().update(before -> routines);
        }
    }

    void save() {
        if (chores.isIdle()) {
            chores.run(profile::save);
        }
    }

    /** A new name or server waits for the end of a call or a monitor, which it would cut off. */
    void reconnect() {
        if (groups.has(job -> !job.isVisit()) || signedOff) {
            return;
        }
        Account account = settings().accountInUse();
        if (registration.suits(account)) {
            registration.rejoin(account);
        } else {
            registration.close();
            registration = new Registration(account, options, thread, network, this::receive);
            registration.take(duties);
        }
    }

    /** Applies whatever has changed. */
    void update(long nowNanos) {
        if (warm && groups.update(nowNanos)) {
            thread.execute(() -> {});
        }
        Settings settings = settings();
        if (!settings.accountInUse().equals(registration.account())) {
            reconnect();
        }
        if (!signedOff) {
            followServer(settings, nowNanos);
        }
        registration
                .echo()
                .ifPresent(echo ->
                        echo.follow(new EchoPeer.Host(registration.name(), settings.media(), sound.impairment())));
        sound.ring(groups.rings(false), groups.rings(true));
        sound.alarm(groups.isAlarming());
        sound.update(registration.name());
        notices.postWhile(Topic.HOSTING, registration.hostingProblem());
        notices.postWhile(
                Topic.STORAGE,
                Optional.of(String.join(" ", profile.problems()))
                        .filter(text -> !text.isEmpty())
                        .map(MessageCode.STORAGE_FAILED::with));
    }

    /** Whether anything needs watching ten times a second. */
    boolean isActive() {
        return sound.isActive() || registration.echo().filter(EchoPeer::inCall).isPresent();
    }

    /** Runs ten times a second while the phone is active. */
    void measure(long nowNanos) {
        registration.echo().ifPresent(echo -> echo.tick(nowNanos));
        sound.tick();
        Map<Leg, GroupState> legs = groups.legs();
        legs.forEach((leg, group) -> {
            MediaSample sample = leg.sample(nowNanos);
            if (group.room().isPresent() || group.job() == Job.MONITORING || group.job() == Job.ANNOUNCING) {
                memberSamples.accept(leg.peer(), sample);
            }
            if (released.isOfCall(leg) || (group.job().isVisit() && legs.size() == 1)) {
                options.samples().accept(sample);
            }
        });
    }

    /** Its news is what has happened since the last one was taken. */
    Snapshot takeSnapshot() {
        List<GroupView> before = views;
        views = groups.views();
        released.follow(views);
        PhoneState state = state();
        List<Message> news = Stream.concat(
                        GroupNews.between(before, views, state.contacts()).stream(), groups.takeRemarks().stream())
                .toList();
        return new Snapshot(state, views, groups.asides(), news);
    }

    PhoneState state() {
        return new PhoneState(
                settings(),
                registration.presence(),
                released.call(),
                released.keyChanged(),
                released.conversation(),
                sound.controls(),
                sound.impairment(),
                sound.devices().names().withMeasured(profile.devices().notes().roundTrips()),
                gate.contacts(),
                profile.calls().get(),
                notices.shown(),
                released.withheld(),
                released.room(),
                released.waiting(),
                nearby.view(settings()));
    }

    /** Hangs up and leaves the server. The ends of the groups then arrive as events. */
    void signOff() {
        if (!signedOff) {
            signedOff = true;
            registration.close();
            network.run(() -> {}, groups::endAll);
        }
    }

    boolean hasSignedOff() {
        return signedOff && network.isIdle() && !groups.hasChanges() && !sound.isChiming() && sound.isSettled();
    }

    /** Blocks, once the phone has served its last task. */
    void close() {
        chores.run(profile::save);
        nearby.close();
        sound.close();
        chores.close();
        network.close();
    }

    private void receive(NetworkEvent event) {
        if (event instanceof NetworkEvent.Setback setback) {
            // In its turn, or the end of an earlier group would clear it.
            groups.whenShown(() -> notices.postAfresh(Topic.ADDING, setback.why()));
        } else {
            groups.receive(event);
        }
    }

    private void followServer(Settings settings, long nowNanos) {
        registration.tick(nowNanos);
        nearby.follow(settings.nearby().agreed(), registration.presence());
        Account account = settings.accountInUse();
        boolean ready =
                account.equals(registration.account()) && registration.isOnline() && !groups.has(Job.TALK::equals);
        invitations
                .due(account.server(), ready, nowNanos)
                .ifPresent(room -> onLine((calls, atNanos) -> calls.join(room, atNanos)));
    }

    private Settings settings() {
        return profile.settings().get();
    }
}
