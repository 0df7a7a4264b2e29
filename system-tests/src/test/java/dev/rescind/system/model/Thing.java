package dev.rescind.system.model;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** A node of the {@link Graph}. */
final class Thing {
    final Kind kind;
    final String name;
    final List<Thing> sources = new ArrayList<>();
    final List<Thing> derived = new ArrayList<>();
    Standing standing = Standing.LIVE;

    Thing(Kind kind, String name) {
        this.kind = kind;
        this.name = name;
    }

    boolean isLive() {
        return standing == Standing.LIVE;
    }

    Thing source(Kind wanted) {
        return sources.stream()
                .filter(source -> source.kind == wanted)
                .findFirst()
                .orElseThrow();
    }

    /** This and all that was derived from it, at any depth. */
    Set<Thing> family() {
        Set<Thing> found = new LinkedHashSet<>(List.of(this));
        derived.forEach(child -> found.addAll(child.family()));
        return found;
    }

    @Override
    public String toString() {
        return name;
    }
}
