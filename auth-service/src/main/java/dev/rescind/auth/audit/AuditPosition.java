package dev.rescind.auth.audit;

import dev.rescind.auth.http.ApiException;
import java.util.Comparator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** An entry's place in the order of all lists: its stream's id, with the list's number to settle a tie. */
record AuditPosition(long millis, int list, long sequence) {
    static final Comparator<AuditPosition> NEWEST_FIRST = Comparator.comparingLong(AuditPosition::millis)
            .thenComparingInt(AuditPosition::list)
            .thenComparingLong(AuditPosition::sequence)
            .reversed();

    private static final Pattern CURSOR = Pattern.compile("([1-9][0-9]{0,14})-([0-9]{1,3})-([0-9]{1,9})");

    static AuditPosition of(int list, String streamId) {
        int dash = streamId.indexOf('-');
        return new AuditPosition(
                Long.parseLong(streamId.substring(0, dash)), list, Long.parseLong(streamId.substring(dash + 1)));
    }

    static AuditPosition parse(String cursor) {
        Matcher parts = CURSOR.matcher(cursor.strip());
        if (!parts.matches()) {
            throw ApiException.invalid("cursor must be the next of an earlier page.");
        }
        return new AuditPosition(
                Long.parseLong(parts.group(1)), Integer.parseInt(parts.group(2)), Long.parseLong(parts.group(3)));
    }

    /** Where XREVRANGE must start in a list to give what is older than this. */
    String startIn(int other) {
        if (other == list) {
            return "(" + millis + "-" + sequence;
        }
        return Long.toString(other < list ? millis : millis - 1);
    }

    @Override
    public String toString() {
        return millis + "-" + list + "-" + sequence;
    }
}
