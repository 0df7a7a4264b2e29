package dev.rescind.auth.oauth;

import dev.rescind.auth.client.Client;
import dev.rescind.auth.client.ProvenClient;
import java.util.Optional;

/** The client that makes a call. {@code proof} is absent for one that only named itself. */
record CallingClient(Client client, Optional<ProvenClient> proof) {
    ProvenClient proven() {
        return proof.orElseThrow(ClientAuthentication::invalidClient);
    }
}
