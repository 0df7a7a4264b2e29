package dev.rescind.auth.store;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * What one Redis server's INFO says of its memory and persistence.
 *
 * @param aofEnabled null if the server does not let a script call INFO
 */
record ServerInfo(
        long usedMemory,
        long maxmemory,
        String maxmemoryPolicy,
        @Nullable Long aofEnabled,
        String aofLastWriteStatus) {
    static final List<String> WARNINGS = List.of("persistence", "eviction", "memory", "unchecked");

    private static final double NEARLY_FULL = 0.95;

    /** The ways in which the server can lose or refuse data, by name. */
    Map<String, String> warnings() {
        if (aofEnabled == null) {
            return Map.of("unchecked", "Redis does not answer INFO, so its persistence and eviction are unchecked");
        }
        Map<String, String> found = new TreeMap<>();
        if (aofEnabled == 0) {
            found.put("persistence", "Redis does not persist every write; set appendonly yes and appendfsync always");
        } else if (!aofLastWriteStatus.isEmpty() && !aofLastWriteStatus.equals("ok")) {
            found.put("persistence", "Redis cannot write its append-only file");
        }
        if (maxmemory > 0 && !maxmemoryPolicy.equals("noeviction")) {
            found.put("eviction", "Redis evicts keys when it is full; set maxmemory-policy noeviction");
        }
        if (maxmemory > 0 && usedMemory > maxmemory * NEARLY_FULL) {
            found.put("memory", "Redis is full or nearly so; logins fail once it is, and logouts go on");
        }
        return found;
    }
}
