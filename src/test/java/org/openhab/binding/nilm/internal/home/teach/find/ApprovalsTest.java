/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.home.teach.find;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.openhab.binding.nilm.internal.model.Appliance;
import org.openhab.binding.nilm.internal.model.Kind;

class ApprovalsTest {
    private static final Appliance KETTLE = Appliance.simple("kettle", 2400).withKind(Kind.KETTLE);

    private final Approvals approvals = new Approvals();

    @Test
    void autoApproveIsNoPerson() {
        approvals.offered(KETTLE.id(), true);
        assertFalse(approvals.confirms(KETTLE));
    }

    @Test
    void aThingFromBeforeARestartConfirmsNothing() {
        assertFalse(approvals.confirms(KETTLE));
    }

    @Test
    void anEntryThatWaitedConfirmsItsFindOnce() {
        approvals.offered(KETTLE.id(), false);
        assertTrue(approvals.confirms(KETTLE));
        assertFalse(approvals.confirms(KETTLE));
    }

    @Test
    void approvingALoadOfNoKindDoesNotConfirmTheNameThatItGetsLater() {
        approvals.offered(KETTLE.id(), false);
        assertFalse(approvals.confirms(KETTLE.withKind(Kind.OTHER)));
        assertFalse(approvals.confirms(KETTLE));
    }
}
