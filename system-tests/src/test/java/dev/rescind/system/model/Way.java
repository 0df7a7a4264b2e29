package dev.rescind.system.model;

import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One thing that can be done to the system.
 *
 * @param effect what it ends, if it is of the group {@link Group#ENDS}
 * @param routes each a method and a path, or a grant type of the token endpoint
 */
record Way(Group group, @Nullable Effect effect, String name, List<String> routes, Consumer<World> action) {
    enum Group {
        GIVES,
        ENDS,
        ENDS_NOTHING,
        BUYS_NOTHING
    }

    static Way gives(String name, Consumer<World> action, String... routes) {
        return new Way(Group.GIVES, null, name, List.of(routes), action);
    }

    static Way ends(Effect effect, String name, Consumer<World> action, String... routes) {
        return new Way(Group.ENDS, effect, name, List.of(routes), action);
    }

    static Way endsNothing(String name, Consumer<World> action, String... routes) {
        return new Way(Group.ENDS_NOTHING, null, name, List.of(routes), action);
    }

    static Way buysNothing(String name, Consumer<World> action) {
        return new Way(Group.BUYS_NOTHING, null, name, List.of(), action);
    }
}
