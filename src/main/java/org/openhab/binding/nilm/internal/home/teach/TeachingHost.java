/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.home.teach;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.home.bill.PastRun;
import org.openhab.binding.nilm.internal.home.watch.AnnouncedRun;

/** What {@link Teaching} needs of the running household. */
@NonNullByDefault
public interface TeachingHost {

    /** Unix seconds. */
    double now();

    /** Seconds from any origin, which never jump. */
    double uptime();

    void sleep(double seconds) throws InterruptedException;

    /** The supply voltage, or NaN. */
    double volts();

    void use(LibraryChange change);

    /** An appliance's runs in the log, as far back as the mains is kept. */
    List<PastRun> runs(String id);

    /** An appliance's, or the rest's, stored power in each minute from the one that holds {@code from}; NaN where there is none. */
    double[] minutes(String id, double from, double to);

    /** The run of an appliance that was announced last, as far as it has got. */
    Optional<AnnouncedRun> announcedRun(String id);

    /** Asks for the readings of these smart plugs. */
    void followPlugs(Set<String> sources);

    /** Tells the listener what the other calls changed. Called with no lock held. */
    void deliver();
}
