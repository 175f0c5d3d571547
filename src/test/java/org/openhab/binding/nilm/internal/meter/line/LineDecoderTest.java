/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.meter.line;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.openhab.binding.nilm.internal.meter.Reading;

public class LineDecoderTest {

    private static final LineFormat THREE_VALUES =
            LineFormat.parse(10, "power1,power2,vrms", "h,h,h", "1,1,0.01", false);

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', ignoreLeadingAndTrailingWhitespace = false, textBlock = """
            MSG:5,Vrms:230.10,P1:-40,E1:304,T1:304.00,T2:9.50,pulse:4000000000|msg=5 vrms=230.1 p1=-40 e1=304 t2=9.5 pulse=4000000000
            {"MSG":5,"V1":119.90,"P1":77,"t1":300.00}|msg=5 v1=119.9 p1=77
            ct1:70,ct2:0,ct3:0,ct4:1,vrms:23001,pulse:2,t0:-12,t1:3020|ct1=70 ct2=0 ct3=0 ct4=1 vrms=230.01 pulse=2 t0=-1.2
            ct1:70.50,vrms:230.01,t1:12.00,pulses:2|ct1=70.5 vrms=230.01 t1=12 pulses=2
            MSG:5,P1:7,I1:0.031,pulse:0,I1:0.032,pf1:0.9000|msg=5 p1=7 i1=0.032 pulse=0 pf1=0.9
            230.01 1.0 2.0 3.0 4.0 10.5 20.5 30.5 40.5 50.02 0.9 0.8 0.7 0.6   PLL is locked |vrms=230.01 i1=1 i2=2 i3=3 i4=4 power1=10.5 power2=20.5 power3=30.5 power4=40.5 f=50.02 pf1=0.9 pf2=0.8 pf3=0.7 pf4=0.6
            230.01 1.0 2.0 3.0 4.0 10.5 20.5 30.5 40.5 50.02 0.9 0.8 0.7 0.6  Pulses=3  PLL is unlocked |vrms=230.01 i1=1 i2=2 i3=3 i4=4 power1=10.5 power2=20.5 power3=30.5 power4=40.5 f=50.02 pf1=0.9 pf2=0.8 pf3=0.7 pf4=0.6 pulses=3
            11 70 0.0 0 1 23001 1950 30000 30000 30000 30000 30000 2|power1=70 power2=0 power3=0 power4=1 vrms=230.01 temp1=19.5 pulse=2
            70 0 0 1|power1=70 power2=0 power3=0 power4=1
            70 0 0 1 230.01|power1=70 power2=0 power3=0 power4=1 vrms=230.01
            70 0 0 1 23001 2 195 |power1=70 power2=0 power3=0 power4=1 vrms=230.01 pulse=2 temp1=19.5
            10 70.50 0.00 0.00 1.00 230.01|power1=70.5 power2=0 power3=0 power4=1 vrms=230.01
            11 70 0 0 1 23001 1950 30000 30000 30000 30000 30000 2|power1=70 power2=0 power3=0 power4=1 vrms=230.01 temp1=19.5 pulse=2
            230.01 1.0 2.0 3.0 4.0 10.5 20.5 30.5 40.5 50.02 0.9 0.8 0.7 0.6 300.00 Pulses=3  PLL is locked |vrms=230.01 i1=1 i2=2 i3=3 i4=4 power1=10.5 power2=20.5 power3=30.5 power4=40.5 f=50.02 pf1=0.9 pf2=0.8 pf3=0.7 pf4=0.6 pulses=3
            """)
    void stockFirmwaresNeedNoSettings(String line, String expected) {
        assertEquals(fields(expected), decode(LineFormat.DEFAULT, line));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                " ",
                "emonTx V3.4 EmonLibCM Continuous Monitoring V2.4",
                "Vcal: 268.97",
                "i1Cal:90.90",
                "describe:EmonTX3CM",
                "MSG:5,P1:",
                "MSG:5,P1:7,",
                "MSG:5,P1:7.",
                "MSG:5,P1:1e3",
                "MSG:5,P1:nan",
                "MSG:-5,P1:7",
                "MSG:5,P1:7MSG:6,P1:8",
                "MSG:5,P1:7,p1:8",
                "MSG:5, P1:7",
                "MSG:5,P1:7\u0000",
                "MSG:5,P1:\u00b27",
                "{}",
                "{",
                "{\"P1\":7",
                "{\"P1\":\"7\"}",
                "{\"P1\":{\"P2\":7}}",
                "{\"P1\":7}{\"P1\":8}",
                "42",
                "1 2 3",
                "28 61 64 12 34 56 78 90 ",
                "28 61 64 12 04 56 78 90",
                "70 0 0 1 230.",
                "70.5 0.0 0.0 1.0 23",
                "OK 10 1 0 2 0",
                "1.0 2.0 Pulses=3  PLL is locked "
            })
    void textAndDamageGiveNoReading(String line) {
        assertEquals(Map.of(), decode(LineFormat.DEFAULT, line));
    }

    @Test
    void columnsGoByTheirNames() {
        LineFormat format = LineFormat.parse(7, "House, Solar, Vrms", "", "1,-1,0.01", false);

        assertEquals(fields("house=500 solar=-20 vrms=229.5"), decode(format, "7 500 20 22950 18"));
        assertEquals(Map.of(), decode(format, "8 500 20 22950"));
        assertEquals(Map.of(), decode(format, "7 500 20"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"OK 10 0 1 254 255 216 89", "OK 10 0 1 254 255 216 89 (-40) ", "OK 42 0 1 254 255 216 89"})
    void framesOfTheNodeAreDecoded(String line) {
        assertEquals(fields("power1=256 power2=-2 vrms=230"), decode(THREE_VALUES, line));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "OK 11 0 1 254 255 216 89",
                " ? 10 0 1 254 255 216 89",
                "OK 10 0 1 254 255 216",
                "OK 10 0 1 254 255 216 89 0",
                "OK 10 0 1 256 255 216 89",
                "OK 10 0 1 254 255 216 89 (-4",
                "OK 10",
                "OK 10 (-40)",
                "OK 10 0 1 254 255 216 99999999999",
                "OK 266 0 1 254 255 216 89"
            })
    void otherAndDamagedFramesAreIgnored(String line) {
        assertEquals(Map.of(), decode(THREE_VALUES, line));
    }

    @Test
    void aStockSenderNeedsOnlyItsNode() {
        assertEquals(
                fields("power1=256 power2=0 power3=0 power4=1 vrms=230"),
                decode(LineFormat.parse(6, "", "", "", false), "OK 6 0 1 0 0 0 0 1 0 216 89"));
        assertEquals(fields("value1=256 value2=3"), decode(LineFormat.parse(30, "", "", "", false), "OK 30 0 1 3 0"));
    }

    @Test
    void theFirstEmonPisContinuousFrameIsBuiltIn() {
        String temperatures = " 158 7" + " 48 117".repeat(5);

        assertEquals(
                fields(
                        "msg=9 power1=256 power2=-2 power1pluspower2=254 vrms=230 t1=19.5 pulse1count=1 pulse2count=2 e1=3 e2=-1"),
                decode(
                        LineFormat.parse(5, "", "", "", false),
                        "OK 5 9 0 0 0 0 1 254 255 254 0 216 89" + temperatures
                                + " 1 0 0 0 2 0 0 0 3 0 0 0 255 255 255 255 (-0)"));
    }

    @Test
    void everyDatacodeIsLittleEndianAndMayBeWhitened() {
        ByteBuffer payload = ByteBuffer.allocate(42)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put((byte) -2)
                .put((byte) -2)
                .putShort((short) -2)
                .putShort((short) -2)
                .putInt(-2)
                .putInt(-2)
                .putLong(-2)
                .putLong(Long.MIN_VALUE)
                .putFloat(0.1f)
                .putDouble(-2.5);
        StringBuilder line = new StringBuilder("OK 3");
        for (byte next : payload.array()) {
            line.append(' ').append((next & 0xFF) ^ 0x55);
        }

        assertEquals(
                fields("a=-2 b=254 c=-2 d=65534 g=-2 h=4294967294 j=-2 k=9223372036854775808 l=0.1 m=-2.5"),
                decode(LineFormat.parse(3, "a,b,c,d,g,h,j,k,l,m", "b,B,h,H,l,I,q,Q,f,d", "", true), line.toString()));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            300|P1|h|1|node
            1|P1,p1|h,h|1|names
            1|P 1|h|1|names
            1|P1,P2,P3|h,h|1|names
            1|P1|x|1|datacodes
            1|P1|h|NaN|scales
            """)
    void aWrongSettingIsNamed(int node, String names, String codes, String scales, String setting) {
        String message = assertThrows(
                        IllegalArgumentException.class, () -> LineFormat.parse(node, names, codes, scales, false))
                .getMessage();

        assertTrue(message.startsWith(setting + ":"), message);
    }

    @Test
    void aBatteryVoltageIsNotTheSupplyVoltage() {
        assertEquals(Double.NaN, new Reading(fields("ct1=5 vrms=3.3")).volts());
        assertEquals(231, new Reading(fields("v1=231 v2=229")).volts());
    }

    @Property(tries = 3000, seed = "1")
    void aDamagedLineNeverThrowsOrGivesAValueThatIsNotFinite(@ForAll long seed) {
        Random random = new Random(seed);
        List<String> lines = List.of(
                "MSG:5,Vrms:230.10,P1:-40",
                "{\"MSG\":5,\"P1\":77}",
                "10 70 0 23001",
                "OK 10 0 1 254 255 216 89 (-40)",
                "1.0 2.0 Pulses=3  PLL is locked ");
        StringBuilder line = new StringBuilder(lines.get(random.nextInt(lines.size())));
        for (int edits = 1 + random.nextInt(4); edits > 0 && line.length() > 0; edits--) {
            int at = random.nextInt(line.length());
            switch (random.nextInt(3)) {
                case 0 -> line.deleteCharAt(at);
                case 1 -> line.setCharAt(at, (char) random.nextInt(256));
                default -> line.insert(at, String.valueOf(line.charAt(at)).repeat(random.nextInt(400)));
            }
        }
        boolean text = line.chars().allMatch(LineDecoder::isPrintable);

        for (LineFormat format : List.of(LineFormat.DEFAULT, THREE_VALUES)) {
            Map<String, Double> fields = decode(format, line.toString());
            assertTrue(fields.values().stream().allMatch(Double::isFinite));
            assertTrue(text || fields.isEmpty());
        }
    }

    @Property(tries = 300, seed = "2")
    void anyPowersComeBackInEveryFormat(@ForAll short first, @ForAll short second) {
        Map<String, Double> expected = Map.of("p1", (double) first, "p2", (double) second);
        LineFormat format = LineFormat.parse(9, "P1,P2", "", "", false);

        assertEquals(expected, decode(format, "P1:" + first + ",P2:" + second));
        assertEquals(expected, decode(format, "{\"P1\":" + first + ",\"P2\":" + second + "}"));
        assertEquals(expected, decode(format, "9 " + first + " " + second));
        assertEquals(
                expected,
                decode(
                        format,
                        "OK 9 %d %d %d %d"
                                .formatted(first & 0xFF, first >> 8 & 0xFF, second & 0xFF, second >> 8 & 0xFF)));
    }

    public static Map<String, Double> fields(String text) {
        Map<String, Double> fields = new LinkedHashMap<>();
        for (String field : text.split(" ")) {
            fields.put(field.split("=")[0], Double.valueOf(field.split("=")[1]));
        }
        return fields;
    }

    private static Map<String, Double> decode(LineFormat format, String line) {
        return new LineDecoder(format).decode(line).map(Reading::fields).orElse(Map.of());
    }
}
