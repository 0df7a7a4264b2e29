package dev.rescind.system.faults;

import dev.rescind.system.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.kafka.common.acl.AccessControlEntry;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.acl.AclPermissionType;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourcePattern;
import org.apache.kafka.common.resource.ResourceType;
import org.apache.kafka.common.utils.SecurityUtils;

/** The rights that the table in docs/operations/production.md gives, and the example's rights on its own channels. */
final class Acls {
    static final String AUTH = "auth";
    static final String ORDERS = "orders";
    static final String GATEWAY = "gateway";

    private static final Pattern ROW = Pattern.compile("(?m)^\\|([^|]*)\\| `([^`]+)` \\|(.*)\\|$");
    private static final Pattern OPERATION =
            Pattern.compile("\\b(Create|Read|Write|Delete|(Describe|Alter)(Configs)?)\\b");

    private Acls() {}

    static List<AclBinding> ofTheManual() throws IOException {
        String page = Files.readString(Tools.checkout().resolve("docs/operations/production.md"));
        String section = page.split("## Kafka ACLs", 2)[1].split("\n## ", 2)[0];
        List<AclBinding> rights = new ArrayList<>(ownChannels());
        String who = "";
        for (MatchResult row : ROW.matcher(section).results().toList()) {
            who = row.group(1).isBlank() ? who : row.group(1).strip();
            String operations = row.group(3).split("\\. ", 2)[0];
            if (who.equals("auth-service")) {
                rights.addAll(onTopic(AUTH, row.group(2), operations));
            } else if (who.equals("each resource service")) {
                rights.addAll(onTopic(ORDERS, row.group(2), operations));
                // What follows a semicolon is for the token revocation routes, which the gateway has off.
                rights.addAll(onTopic(GATEWAY, row.group(2), operations.split(";", 2)[0]));
            }
        }
        return rights;
    }

    private static List<AclBinding> ownChannels() {
        return Stream.of(
                        onTopic(ORDERS, "orders", "Read, Write"),
                        onTopic(ORDERS, "orders.fulfilled", "Write"),
                        onTopic(ORDERS, "orders.denied", "Write"),
                        List.of(allow(ORDERS, ResourceType.GROUP, "orders", AclOperation.READ)))
                .flatMap(List::stream)
                .toList();
    }

    private static List<AclBinding> onTopic(String user, String topic, String operations) {
        return OPERATION
                .matcher(operations)
                .results()
                .map(name -> allow(user, ResourceType.TOPIC, topic, SecurityUtils.operation(name.group())))
                .toList();
    }

    private static AclBinding allow(String user, ResourceType type, String name, AclOperation operation) {
        return new AclBinding(
                new ResourcePattern(type, name, PatternType.LITERAL),
                new AccessControlEntry("User:" + user, "*", operation, AclPermissionType.ALLOW));
    }
}
