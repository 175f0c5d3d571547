/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.recording.series;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.StringJoiner;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.openhab.binding.nilm.internal.meter.line.LineFormat;
import org.openhab.binding.nilm.internal.recording.ReadOptions;
import org.openhab.binding.nilm.internal.recording.ReadOptions.DateOrder;
import org.openhab.binding.nilm.internal.recording.ReadOptions.DecimalMark;
import org.openhab.binding.nilm.internal.recording.RecordingException;
import org.openhab.binding.nilm.internal.recording.out.CsvWriter;
import org.openhab.binding.nilm.internal.recording.out.OutputFile;
import org.openhab.binding.nilm.internal.recording.text.Column;
import org.openhab.binding.nilm.internal.recording.text.Times;

class RecordingTest {

    /** 2024-03-25 18:00:10 UTC and ten seconds later. */
    private static final String CLEAN = "1711389610=1310.25 1711389620=-5";

    @TempDir
    Path folder;

    private final List<String> notes = new ArrayList<>();
    private ZoneId zone = ZoneOffset.UTC;
    private DateOrder dateOrder;
    private DecimalMark decimalMark;
    private Charset encoding;
    private double start = Double.NaN;
    private String choice = "";

    static List<String> spellingsOfTheCleanFile() {
        return List.of(
                "time,mains\n1711389610,1310.25\n1711389620,-5\n",
                "\"MAINS\" , \"Time\" ,\r\n\"1,310.25\", 1711389610,\r\n \r\n,,\r\n-5.0, 1711389620,",
                "My house\r\rExported,2024-03-26\rtime\tnote\tmains\r1711389610000\thello\t1.31025E+03\r1711389620000\t\t\u22125\r",
                "sep=;\nZeit;Leistung (kW)\n25.03.2024 18:00:10;1,31025\n25.03.2024 18:00:20;-0,005\nTotal;1,3\n",
                "time;mains\ns;kW\n1711389610;1,31025\n1711389620;-0,005\n",
                "time;mains_kw\n1711389610;1 310,25 W\n1711389620;-0,005\n",
                "time;mains\n;-\n1711389610;1.310,25\n1711389620;-5\n",
                "time mains\n1711389610   1310.25\n1711389620 -5\n",
                "```\n# a comment\ntime,\"mains\n(W)\"\n1711389620,7\n1711389610,1310.25\ntime,\"mains\n(W)\"\n1711389620,-5\n1711389610,\n```\n",
                "Date,Time,mains\n3/25/24,6:00:10 PM,1310.25\n3/25/24,6:00:20 PM,-5\n",
                "time,mains\n\"Mon, 25 Mar 2024 18:00:10 GMT\",1310.25\n\"March 25, 2024 19:00:20 +0100\",-5\n",
                "time,mains\n45376.7501157407,1310.25\n45376.7502314815,-5\n",
                "Time,Unix,Aggregate,Appliance1,Issues\n2024-03-25 19:00:10,1711389610,1310.25,1,0\n2024-03-25 19:00:20,1711389620,-5,1,0\n",
                // emoncms: a feed's export in its three spellings of time, and a graph's
                "1711389610,1310.25\n1711389620,-5.00\n",
                "1711389610;1310,25\n1711389620;-5,00\n",
                "25/03/2024 18:00:10,1310.25\n25/03/2024 18:00:20,-5.00\n",
                "2024-03-25T19:00:10+01:00,1310.25\n2024-03-25T13:00:20.000-05:00,-5.00\n",
                "\"Date-time string\", \"emontx:use\", \"emontx:solar\"\n2024-03-25 18:00:10, 1310.25, null\n2024-03-25 18:00:20, -5, 3\n",
                "[[1711389610000,1310.25],[1711389620000,-5]]",
                // Series in rows, full-width brackets, and units below headings that name no time
                "Series,Time,Value\nMAINS,1711389610,1310.25\nmains,1711389620,-5\n",
                "TIME BUCKET,mains\uff08kW\uff09\n2024-03-25 18:00:10,1.31025\n2024-03-25 18:00:20,-0.005\n",
                "Tidspunkt,Effekt\n-,kW\n2024-03-25 18:00:10,1.31025\n2024-03-25 18:00:20,-0.005\n",
                // openHAB
                """
                {"name":"Power","datapoints":"2","data":[{"time":1711389610000,"state":"1.31025"},
                {"state":"-5 W","time":1711389620000}],"unit":"kW"}""",
                // InfluxDB 1 and 2
                "name,tags,time,value\nHouse_Power,,1711389610000000000,1310.25\nHouse_Power,,1711389620000000000,-5\n",
                """
                #group,false,false,true,true,false,false,true,true
                #datatype,string,long,dateTime:RFC3339,dateTime:RFC3339,dateTime:RFC3339,double,string,string
                #default,_result,,,,,,,
                ,result,table,_start,_stop,_time,_value,_field,_measurement
                ,,0,2024-03-01T00:00:00Z,2024-04-01T00:00:00Z,2024-03-25T18:00:15Z,99,value,kettle

                ,result,table,_start,_stop,_time,_value,_field,_measurement
                ,,1,2024-03-01T00:00:00Z,2024-04-01T00:00:00Z,2024-03-25T18:00:10Z,1310.25,value,mains
                ,,1,2024-03-01T00:00:00Z,2024-04-01T00:00:00Z,2024-03-25T18:00:20Z,-5,value,mains
                """,
                // A capture, cut at both ends
                "1:7,E1:2\n\0\0emonTx\n[2024-03-25 18:00:10] MSG:1,P1:1310.25\n1711389620 {\"P1\":-5}\n1711389630 MSG:3,P1:1");
    }

    @ParameterizedTest
    @MethodSource("spellingsOfTheCleanFile")
    void everySpellingGivesTheSameReadings(String text) throws IOException {
        assertEquals(CLEAN, read(text));
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-8,true",
        "UTF-16LE,true",
        "UTF-16BE,true",
        "UTF-16LE,false",
        "UTF-16BE,false",
        "UTF-32LE,true",
        "windows-1252,false"
    })
    void encodingsAreToldFromTheFile(String charset, boolean mark) throws IOException {
        Path file = Files.writeString(
                folder.resolve("a.csv"),
                (mark ? "\uFEFF" : "") + "time,Café\n1711389610,1\n",
                Charset.forName(charset));

        assertEquals(List.of("Café"), names(file));
        assertEquals(charset.startsWith("windows"), notes.toString().contains("--encoding"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            TIME,KETTLE,Air fryer|kettle,Air fryer
            Time,Washing_Machine,TV|washing_machine,TV
            time,Kettle,TV|Kettle,TV
            """)
    void onlyTheFilesOwnStyleOfLetterCaseIsTakenOffNames(String header, String names) throws IOException {
        assertEquals(
                List.of(names.split(",")), names(Files.writeString(folder.resolve("a.csv"), header + "\n1,2,3\n")));
    }

    @Test
    void aCodePageCanBeNamed() throws IOException {
        encoding = Charset.forName("windows-1251");

        assertEquals(
                List.of("Чайник"), names(Files.writeString(folder.resolve("a.csv"), "time,Чайник\n1,1\n", encoding)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            ~~|the file is empty
            time,mains|no readings below the header
            time,mains/1,5/2,abc|line 3: 'abc' is not a number
            1711389610,abc/1711389620,5|line 1: 'abc' is not a number
            time,mains/1,abc|line 2: 'abc' is not a number
            time,mains/1,5/2,Infinity|line 3: 'Infinity' is not a number
            time,mains/1,1e99|line 2: '1e99' is too large
            time,mains/1,5/,6|line 3: '' is not a time
            time,mains/soon,5/2,6|line 2: 'soon' is not a time
            time,mains/2024-02-30 10:00,5|line 2: '2024-02-30 10:00' is not a day
            time,mains/1,5/2,6,5|line 3: '2,6,5' has 3 cells where the table has 2
            time,mains/1,5/2|line 3: '2' has 1 cell
            time,mains/1,"5/2,6|line 2: a quotation mark is never closed
            time;mains/1;1,234|line 2: '1,234' may have a decimal mark or a thousands separator; settle it with --decimal
            time,mains/01-02-2024 10:00,5|line 2: '01-02-2024 10:00' may have the day or the month first; settle it with --day-first
            time,a,b/1,2,3|which column is the mains? Name one of 'a', 'b', or a sum of them, with --mains
            time,mains,Mains/1,2,3|two columns are named
            time,mains (A)/1,2|no column is a power
            time,mains/s,hp/1,2|no column is a power
            time,mains (kWh)/1.000001,200/1.000002,190/1.000003,200|too large for its interval
            mains,kettle/90,0/80,0|found no table with a column of times
            {"data":[{"time":1711389610000,"state":"ON"}]}|no column is a power
            {"data":[/{"time":1711389610000|line 2 column 22: the JSON is cut short
            {"version":1}|not the history of an openHAB Item
            """)
    void aBadFileNamesThePlaceAndTheCause(String lines, String message) {
        String refusal = assertThrows(RecordingException.class, () -> read(lines.replace('/', '\n')))
                .getMessage();

        assertTrue(refusal.contains(message) && refusal.contains("a.csv"), refusal);
    }

    @Test
    void whatIsOpenAtFirstIsSettledByALaterRowOrAnOption() throws IOException {
        assertEquals("1706781600=1234 1707818400=2.5", read("time;mains\n2/1/2024 10:00;1.234\n2/13/2024 10:00;2,5\n"));
        dateOrder = DateOrder.DAY_FIRST;
        decimalMark = DecimalMark.POINT;
        assertEquals("1704189600=1.234", read("time;mains\n2/1/2024 10:00;1.234\n"));
    }

    @Test
    void theHourThatComesTwiceStaysTwoHours() throws IOException {
        zone = ZoneId.of("Europe/London");

        assertEquals(
                "1729987200=1 1729990200=2 1729990800=3 1729993800=4",
                read("2024-10-27 01:00,1\n2024-10-27 01:50,2\n2024-10-27 01:00,3\n2024-10-27 01:50,4\n"));
    }

    @Test
    void timesThatCountFromTheStartCanBeAnchored() throws IOException {
        start = 1711389610;

        assertEquals(CLEAN, read("\"Seconds since start\", \"use\"\n0, 1310.25\n10, -5\n"));
        assertEquals(CLEAN, read("0, 1310.25\n10, -5\n"));
        assertEquals("1711389610=1 1711389640=2 1711389650=3", read("MSG:7,P1:1\nMSG:10,P1:2\nMSG:1,P1:3\n"));
    }

    @Test
    void theMainsCanBeASumAndAGapInATermIsAGap() throws IOException {
        choice = "l1 + L2-solar";

        assertEquals("1=25 2=NaN", read("time,L1,L2,Solar (kW)\n1,10,20,0.005\n2,10,n/a,0\n"));
    }

    @Test
    void aVoltageColumnIsNoAppliance() throws IOException {
        try (Recording recording =
                Recording.open(Files.writeString(folder.resolve("a.csv"), "time,Vrms,power\n1,231,5\n"), options())) {
            PowerLog.Cursor row = Mains.of(recording, "").read(share -> {}).cursor();
            row.next();

            assertEquals(5, row.watts());
            assertEquals(231, row.reading().volts());
        }
    }

    @Test
    void aPlugsOwnFileNamesItsAppliance() throws IOException {
        Path file = folder.resolve("kettle.csv.gz");
        OutputFile.write(file, "1711389610,5\n");

        assertEquals(List.of("kettle"), names(file));
        Files.write(file, Arrays.copyOf(Files.readAllBytes(file), 15));
        assertTrue(assertThrows(RecordingException.class, () -> names(file))
                .getMessage()
                .contains("cut short"));
    }

    @ParameterizedTest
    @CsvSource({"7.dat,true", "7.meta,false"})
    void aFixedIntervalFeedIsReadInEitherByteOrder(String name, boolean littleEndian) throws IOException {
        ByteOrder order = littleEndian ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
        Files.write(
                folder.resolve("7.meta"),
                ByteBuffer.allocate(16)
                        .order(order)
                        .putLong(0)
                        .putInt(10)
                        .putInt(1711389610)
                        .array());
        Files.write(
                folder.resolve("7.dat"),
                ByteBuffer.allocate(18)
                        .order(order)
                        .putFloat(1310.25f)
                        .putFloat(-5)
                        .putFloat(Float.NaN)
                        .putFloat(0.1f)
                        .array());

        assertEquals(CLEAN + " 1711389630=NaN 1711389640=0.1", read(folder.resolve(name)));
    }

    static List<Arguments> filesPastALimit() {
        return List.of(
                Arguments.of("time,mains\n1,", "9", "65536 characters"),
                Arguments.of("time,mains\n1,5\n2", ",", "65536 characters"),
                Arguments.of("time" + ",a".repeat(1000), "\n", "1000 columns"),
                Arguments.of("Time,A" + "_b".repeat(15_000) + "\n1,2", "\n", "500 characters"),
                Arguments.of("{\"a\":", "[", "nested deeper"),
                Arguments.of("{\"name\":\"", "x", "65536 characters"),
                Arguments.of("time,mains\n1,\"", "x\n", "never closed"));
    }

    @ParameterizedTest
    @MethodSource("filesPastALimit")
    void limitsAreNamed(String head, String repeated, String limit) {
        String refusal = assertThrows(RecordingException.class, () -> read(head + repeated.repeat(100_000)))
                .getMessage();

        assertTrue(refusal.contains(limit), refusal);
    }

    @Property(tries = 1500, seed = "31")
    void aDamagedFileIsReadOrRefusedButNeverCrashesTheReader(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        List<String> samples = spellingsOfTheCleanFile();
        StringBuilder text = new StringBuilder(samples.get(random.nextInt(samples.size())));
        String noise = ",;\t\"\n\r .-:/#[]{}019eT\0\u00e9";
        for (int edits = 1 + random.nextInt(4); edits > 0 && text.length() > 0; edits--) {
            int at = random.nextInt(text.length());
            text.replace(
                    at,
                    at + random.nextInt(random.nextBoolean() ? 2 : 25),
                    String.valueOf(noise.charAt(random.nextInt(noise.length()))).repeat(random.nextInt(3)));
        }
        Path file = Files.writeString(Files.createTempFile("fuzz", ".csv"), text);
        try {
            assertFalse(read(file).contains("Infinity"));
        } catch (RecordingException e) {
            assertTrue(e.getMessage().startsWith(file.toString()), e.getMessage());
        } finally {
            Files.delete(file);
        }
    }

    @Property(tries = 500, seed = "32")
    void anyTimeReadsBackFromIso(
            @ForAll @IntRange(min = 200_000_000) int second,
            @ForAll @IntRange(max = 999) int milli,
            @ForAll @IntRange(min = -48, max = 56) int quarters) {
        long millis = second * 1000L + milli;
        String text = Instant.ofEpochMilli(millis)
                .atOffset(ZoneOffset.ofTotalSeconds(quarters * 900))
                .toString();

        assertEquals(millis / 1000.0, Times.parse(text, options()));
    }

    private String read(String text) throws IOException {
        return read(Files.writeString(folder.resolve("a.csv"), text));
    }

    private String read(Path file) throws IOException {
        try (Recording recording = Recording.open(file, options())) {
            try (PowerLog mains = Mains.of(recording, choice).read(share -> {})) {
                StringJoiner text = new StringJoiner(" ");
                for (PowerLog.Cursor row = mains.cursor(); row.next(); ) {
                    if (!row.isRepeat()) {
                        text.add(CsvWriter.text(row.time()) + "="
                                + String.valueOf(row.watts()).replaceFirst("\\.0$", ""));
                    }
                }
                return text.toString();
            }
        }
    }

    private List<String> names(Path file) throws IOException {
        try (Recording recording = Recording.open(file, options())) {
            return recording.columns().stream().map(Column::name).toList();
        }
    }

    private ReadOptions options() {
        return new ReadOptions(
                zone, dateOrder, decimalMark, encoding, "", null, start, Double.NaN, LineFormat.DEFAULT, notes::add);
    }
}
