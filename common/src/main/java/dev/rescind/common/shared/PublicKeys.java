package dev.rescind.common.shared;

import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.PublicKey;
import java.security.spec.InvalidKeySpecException;
import java.security.spec.X509EncodedKeySpec;
import java.util.HexFormat;
import java.util.List;

/** Public keys from PEM: X.509 key info, PKCS#1 or a certificate. */
public final class PublicKeys {
    /** The DER of the rsaEncryption algorithm identifier, RFC 3279 section 2.3.1. */
    private static final String RSA_IDENTIFIER = "300d06092a864886f70d0101010500";

    private PublicKeys() {}

    public static List<VerificationKey> of(List<Pem> blocks) {
        return blocks.stream().map(block -> VerificationKey.of(read(block))).toList();
    }

    private static PublicKey read(Pem block) {
        try {
            return switch (block.label()) {
                case "PUBLIC KEY" -> keyInfo(block.der());
                case "RSA PUBLIC KEY" -> keyInfo(asKeyInfo(block.der()));
                case "CERTIFICATE" -> Certificates.read(block).getPublicKey();
                default ->
                    throw new KeyException("holds a " + block.label() + ", where a public key or a"
                            + " certificate is needed; get one with: openssl pkey -in KEY -pubout");
            };
        } catch (GeneralSecurityException e) {
            throw new KeyException("is truncated or damaged, or is neither an RSA nor an EC key");
        }
    }

    private static PublicKey keyInfo(byte[] der) throws GeneralSecurityException {
        try {
            return KeyFactory.getInstance("RSA").generatePublic(new X509EncodedKeySpec(der));
        } catch (InvalidKeySpecException notRsa) {
            return KeyFactory.getInstance("EC").generatePublic(new X509EncodedKeySpec(der));
        }
    }

    /** The JDK reads no bare PKCS#1, so it gets the SubjectPublicKeyInfo wrapper of RFC 5280 section 4.1. */
    private static byte[] asKeyInfo(byte[] pkcs1) {
        byte[] identifier = HexFormat.of().parseHex(RSA_IDENTIFIER);
        int bitString = pkcs1.length + 1;
        int sequence = identifier.length + 4 + bitString;
        return ByteBuffer.allocate(4 + sequence)
                .putShort((short) 0x3082)
                .putShort((short) sequence)
                .put(identifier)
                .putShort((short) 0x0382)
                .putShort((short) bitString)
                .put((byte) 0)
                .put(pkcs1)
                .array();
    }
}
