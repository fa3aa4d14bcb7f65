package intercom.ui.internal.kit;

/** Something that a banner, a notification or a menu offers to do. */
public record Action(String name, Runnable run) {}
