package dev.rescind.auth.key;

import dev.rescind.common.shared.Json;
import dev.rescind.common.shared.KeyException;
import dev.rescind.common.shared.Pem;
import dev.rescind.core.shared.token.UnverifiedJws;
import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.PrivateKey;
import java.security.interfaces.RSAPrivateCrtKey;
import java.security.spec.ECPoint;
import java.security.spec.ECPublicKeySpec;
import java.security.spec.PKCS8EncodedKeySpec;
import java.security.spec.RSAPublicKeySpec;
import java.util.List;
import org.bouncycastle.asn1.ASN1Primitive;
import org.bouncycastle.asn1.DERNull;
import org.bouncycastle.asn1.pkcs.PKCSObjectIdentifiers;
import org.bouncycastle.asn1.pkcs.PrivateKeyInfo;
import org.bouncycastle.asn1.sec.ECPrivateKey;
import org.bouncycastle.asn1.sec.SECObjectIdentifiers;
import org.bouncycastle.asn1.x509.AlgorithmIdentifier;
import org.bouncycastle.asn1.x9.X9ObjectIdentifiers;
import org.bouncycastle.crypto.params.ECPrivateKeyParameters;
import org.bouncycastle.crypto.util.PrivateKeyFactory;
import org.jose4j.jwk.PublicJsonWebKey;
import org.jose4j.keys.EllipticCurves;
import org.jose4j.lang.JoseException;

/** Private keys from PEM: PKCS#8, PKCS#1 or SEC 1. */
final class PrivateKeys {
    private PrivateKeys() {}

    static SigningKey load(String setting) {
        List<Pem> keys = Pem.load(setting).stream()
                .filter(block -> block.label().endsWith("PRIVATE KEY"))
                .toList();
        if (keys.size() != 1) {
            throw new KeyException(
                    keys.isEmpty()
                            ? "holds no private key, only a public key or a certificate"
                            : "holds more than one private key");
        }
        try {
            SigningKey key = new SigningKey(pair(keyInfo(keys.get(0))));
            // A key damaged in the middle still parses.
            new UnverifiedJws(key.sign("JWT", Json.object()), "JWT").verify(key.verification());
            return key;
        } catch (KeyException e) {
            throw e;
        } catch (IOException | GeneralSecurityException | JoseException | RuntimeException e) {
            throw new KeyException("is truncated or damaged");
        }
    }

    private static PrivateKeyInfo keyInfo(Pem block) throws IOException {
        return switch (block.label()) {
            case "PRIVATE KEY" -> PrivateKeyInfo.getInstance(block.der());
            case "RSA PRIVATE KEY" ->
                new PrivateKeyInfo(
                        new AlgorithmIdentifier(PKCSObjectIdentifiers.rsaEncryption, DERNull.INSTANCE),
                        ASN1Primitive.fromByteArray(block.der()));
            case "EC PRIVATE KEY" -> {
                ECPrivateKey key = ECPrivateKey.getInstance(block.der());
                yield new PrivateKeyInfo(
                        new AlgorithmIdentifier(X9ObjectIdentifiers.id_ecPublicKey, key.getParametersObject()), key);
            }
            default -> throw new KeyException("holds a " + block.label() + ", where PKCS#8, PKCS#1 or SEC 1 is needed");
        };
    }

    private static PublicJsonWebKey pair(PrivateKeyInfo info)
            throws IOException, GeneralSecurityException, JoseException {
        AlgorithmIdentifier algorithm = info.getPrivateKeyAlgorithm();
        boolean rsa = algorithm.getAlgorithm().equals(PKCSObjectIdentifiers.rsaEncryption);
        if (!rsa && !SECObjectIdentifiers.secp256r1.equals(algorithm.getParameters())) {
            throw new KeyException("must be an RSA key of at least 2048 bits or an EC key on the named curve P-256");
        }
        KeyFactory factory = KeyFactory.getInstance(rsa ? "RSA" : "EC");
        PrivateKey key = factory.generatePrivate(new PKCS8EncodedKeySpec(info.getEncoded()));
        PublicJsonWebKey jwk = PublicJsonWebKey.Factory.newPublicJwk(factory.generatePublic(
                key instanceof RSAPrivateCrtKey crt
                        ? new RSAPublicKeySpec(crt.getModulus(), crt.getPublicExponent())
                        : publicPoint(info)));
        jwk.setPrivateKey(key);
        return jwk;
    }

    /** The file need not hold the public key. */
    private static ECPublicKeySpec publicPoint(PrivateKeyInfo info) throws IOException {
        ECPrivateKeyParameters key = (ECPrivateKeyParameters) PrivateKeyFactory.createKey(info);
        var point = key.getParameters().getG().multiply(key.getD()).normalize();
        return new ECPublicKeySpec(
                new ECPoint(
                        point.getAffineXCoord().toBigInteger(),
                        point.getAffineYCoord().toBigInteger()),
                EllipticCurves.P256);
    }
}
