package dev.rescind.auth.client;

/**
 * One of a client's keys. Times are epoch seconds, and 0 where there is none.
 *
 * @param type {@code secret}, {@code public_key} or one of {@link CertificateKeys}
 * @param proof what a caller is checked against: the hash of a secret or a certificate, a JWK, or a name
 */
public record StoredKey(String id, String type, String proof, String name, long created, long expires, long used) {
    @Override
    public String toString() {
        return "StoredKey[" + id + "]";
    }
}
