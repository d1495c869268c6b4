package org.copos.frontend.checkpoint;

import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.copos.api.InvalidInputException;

/**
 * What a file in the format {@value #FORMAT} holds. Streams are used and not channels, which close when their thread is
 * interrupted: an interrupt is one of the reasons to save.
 *
 * <p>Later releases read this layout. Numbers are big-endian, and a text is its length in two bytes and then UTF-8.
 *
 * <ul>
 *   <li>The format's name and a line feed.
 *   <li>The command and the input's fingerprint, as texts.
 *   <li>The length of the proof pieces in 8 bytes, and their checksum in 4.
 *   <li>The number of states in 4 bytes. Each is a key as text, a length in 4 bytes, and so many bytes.
 *   <li>The SHA-256 of all that comes before, which finds damage and not forgery.
 * </ul>
 *
 * <p>A key is the SHA-256 of everything for which its state holds, so no bound is used for another question. The states
 * are written by {@code Journal} for a request to the oracle, by {@code Snapshot} for cutting planes, and by {@code
 * KeptProof} for a block of a proof.
 *
 * @param proofLength how much of the file of proof pieces the states rely on
 * @param proofChecksum the CRC-32C of that much
 */
record Contents(String command, String fingerprint, long proofLength, int proofChecksum, Map<String, byte[]> states) {
    static final String FORMAT = "copos-checkpoint/1";

    private static final byte[] FIRST_LINE = (FORMAT + "\n").getBytes(StandardCharsets.US_ASCII);
    private static final int FAMILY_LENGTH = FORMAT.indexOf('/') + 1;

    static Contents read(Path file) throws IOException {
        byte[] rest;
        try (InputStream in = new FileInputStream(file.toFile())) {
            byte[] first = Arrays.copyOf(in.readNBytes(FIRST_LINE.length), FIRST_LINE.length);
            if (!Arrays.equals(first, 0, FAMILY_LENGTH, FIRST_LINE, 0, FAMILY_LENGTH)) {
                throw refusal(file, "is not a checkpoint");
            } else if (!Arrays.equals(first, FIRST_LINE)) {
                throw refusal(file, "is damaged, or from a later release: this one reads " + FORMAT);
            }
            rest = in.readAllBytes();
        }
        MessageDigest digest = sha256();
        int length = Math.max(0, rest.length - digest.getDigestLength());
        digest.update(FIRST_LINE);
        digest.update(rest, 0, length);
        if (!Arrays.equals(digest.digest(), Arrays.copyOfRange(rest, length, rest.length))) {
            throw refusal(file, "is damaged: its checksum is wrong");
        }
        DataInputStream in = new DataInputStream(new ByteArrayInputStream(rest, 0, length));
        Contents contents =
                new Contents(in.readUTF(), in.readUTF(), in.readLong(), in.readInt(), new LinkedHashMap<>());
        for (int left = in.readInt(); left > 0; left--) {
            contents.states.put(in.readUTF(), in.readNBytes(in.readInt()));
        }
        return contents;
    }

    /** Returns once the bytes are on the disk. */
    void write(Path file) throws IOException {
        try (FileOutputStream raw = new FileOutputStream(file.toFile())) {
            MessageDigest digest = sha256();
            DataOutputStream out = new DataOutputStream(new BufferedOutputStream(new DigestOutputStream(raw, digest)));
            out.write(FIRST_LINE);
            out.writeUTF(command);
            out.writeUTF(fingerprint);
            out.writeLong(proofLength);
            out.writeInt(proofChecksum);
            out.writeInt(states.size());
            for (Map.Entry<String, byte[]> state : states.entrySet()) {
                out.writeUTF(state.getKey());
                out.writeInt(state.getValue().length);
                out.write(state.getValue());
            }
            out.flush();
            raw.write(digest.digest());
            raw.getFD().sync();
        }
    }

    static InvalidInputException refusal(Path file, String cause) {
        return new InvalidInputException(file + " " + cause + "; it was left as it is");
    }

    private static MessageDigest sha256() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java runtime has SHA-256", e);
        }
    }
}
