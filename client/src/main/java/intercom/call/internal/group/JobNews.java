package intercom.call.internal.group;

import intercom.call.internal.control.GroupView;
import intercom.call.internal.control.JobView;
import intercom.call.internal.leg.AnnouncementTape;
import intercom.internal.message.Message;
import intercom.internal.message.MessageCode;
import intercom.net.internal.group.Job;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Finds what is worth telling between two views of an announcement or a monitor. */
final class JobNews {

    private JobNews() {}

    static List<Message> between(Optional<GroupView> before, GroupView now) {
        JobView earlier = before.map(GroupView::work).orElse(JobView.NONE);
        if (now.work() instanceof JobView.Announcement announcement) {
            return between(
                    earlier instanceof JobView.Announcement was
                            ? was
                            : new JobView.Announcement(true, false, List.of()),
                    announcement);
        } else if (now.work() instanceof JobView.Monitor monitor && !now.isOver()) {
            return between(
                    earlier instanceof JobView.Monitor was
                            ? was
                            : new JobView.Monitor(0, false, false, Optional.empty(), false),
                    monitor,
                    now.name());
        } else if (now.job().isVisit()
                && now.underWay()
                && before.filter(GroupView::underWay).isEmpty()) {
            return List.of((now.job() == Job.ANNOUNCED ? MessageCode.ANNOUNCEMENT_FROM : MessageCode.MONITORED_BY)
                    .with(now.name()));
        }
        boolean stopped = now.job() == Job.MONITORED && now.underWay() && now.isOver();
        return stopped ? List.of(MessageCode.NO_LONGER_MONITORED_BY.with(now.name())) : List.of();
    }

    private static List<Message> between(JobView.Announcement was, JobView.Announcement is) {
        List<Message> news = new ArrayList<>();
        if (is.cut() && !was.cut()) {
            news.add(MessageCode.ANNOUNCEMENT_CUT.with(AnnouncementTape.MAX_SECONDS));
        }
        for (JobView.Announcement.Outcome outcome :
                is.outcomes().subList(was.outcomes().size(), is.outcomes().size())) {
            news.add(outcome.failure()
                    .map(why -> MessageCode.NOT_PLAYED_BY.with(outcome.name(), why.text()))
                    .orElse(MessageCode.PLAYED_BY.with(outcome.name())));
        }
        return news;
    }

    private static List<Message> between(JobView.Monitor was, JobView.Monitor is, String station) {
        List<Message> news = new ArrayList<>();
        if (is.listening() && !was.listening()) {
            news.add(MessageCode.MONITORING.with(station));
        }
        // A station that is lost has not gone quiet.
        if (is.sounding() != was.sounding() && (is.sounding() || is.listening())) {
            news.add((is.sounding() ? MessageCode.SOUND_AT : MessageCode.QUIET_AT).with(station));
        }
        if (is.alarm().isPresent() && !is.alarm().equals(was.alarm())) {
            news.add(MessageCode.STATION_LOST.with(station));
            news.add(is.alarm().get());
        }
        return news;
    }
}
