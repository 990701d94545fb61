"""Why the counts differ. Each difference was read against the program's source; the labels are model-labelled."""

import sys
from collections.abc import Iterator
from dataclasses import dataclass
from fnmatch import fnmatchcase

from .compare import Cell, Place

UNEXPLAINED = "not explained"


@dataclass(frozen=True)
class Match:
    """Explains up to `limit` of a difference in one kind of finding; a negative limit stands for fewer of ours.

    It applies to methods that match one of `methods`, if one of our findings there has `code` in its code. With a
    `reason`, it explains no more than our unproven findings whose reason matches.
    """

    kind: str
    limit: int
    methods: str = "*"
    code: str = ""
    reason: str = ""

    def share(self, place: Place, cell: Cell, left: int) -> int:
        name = f"{place.owner.rpartition('.')[2]}.{place.method}"
        if place.kind != self.kind or not any(fnmatchcase(name, pattern) for pattern in self.methods.split()):
            return 0
        if self.code and not any(self.code in finding["code"] for finding in cell.ours):
            return 0
        if self.reason:
            left = min(left, sum(fnmatchcase(finding["reason"] or "", self.reason) for finding in cell.ours))
        return max(0, min(left, self.limit)) if self.limit > 0 else min(0, max(left, self.limit))


def fewer(kind: str, methods: str = "*", code: str = "") -> Match:
    return Match(kind, -sys.maxsize, methods, code)


def more(kind: str, methods: str = "*", code: str = "", reason: str = "") -> Match:
    return Match(kind, sys.maxsize, methods, code, reason)


OAEP_PROGRAMS = "SecureConfig*_1.* OAEP_*_1.* ImproperConfigRSA_* InsecureDefaultOAEP.* UseQualifiedParamsForRSAOAEP.*"

# In order: a cause explains what those before it have left.
CAUSES: dict[str, tuple[Match, ...]] = {
    "a name is asked for a predicate": (Match("predicate", -1, OAEP_PROGRAMS),),
    "a consequent error on a key that is only passed on": (
        fewer("predicate", code="KeyPair/requires-generated-keypair"),
        fewer("predicate", "SecureCurve_* Encrypt.incorrect*", "KeyPairGenerator/requires-prepared"),
        fewer("predicate", "*PBE* BrokenCrypto* InsecureDefault3DES.* PredicateMissingExample.*", "/requires-"),
        fewer("predicate", "InsecureAsymmetricCipher*.main Issue69.*"),
    ),
    "the rule for SecretKeySpec has changed": (
        fewer(
            "predicate", "UseDynamicKeyforMAC1.* EncryptThenMac* UseMacWithMaleableStream.* ManualCombo* NonceReuse1.*"
        ),
    ),
    "a sound value is lost": (
        fewer("predicate", "DoNotReuseKeyStreamCipher* RandomMessageNonceECDSA.* Issue208With* Encrypt.correct"),
        fewer("predicate", "Crypto.sign ECKeyPair.*"),
        fewer("incomplete", "InsecureHashes2.*"),
        fewer("constraint", "Encrypt.correct CBCAESBouncyCastle.* DigestTest.* BouncyCastleSHA256.*"),
    ),
    "a path that cannot be taken": (
        fewer(
            "incomplete",
            "GenerateRandomIV.* UseExplicit* UseRandomIVsFor* FixedIV?.* FixedSeed1.* Main.useDoFinalInLoop",
        ),
        fewer("incomplete", "DefinedProvider7.* Use*ForRSA.* DeterministicEncryptionRSA* InsecureDefaultRSA.*"),
        fewer("typestate", "BouncyCastleSHA256.* FixedSeed1.* DigestTest.digestWithMultipleUpdates"),
        fewer("predicate", "TicketSignatureService.signTicket"),
    ),
    "a key for another algorithm": (
        more("predicate", "BrokenCryptoABICase1.* Main.incorrectKeyForWrongCipher CipherExample.cipherExampleOne"),
    ),
    "a violation is missed": (
        more("constraint", code="constraint-no-call-to-iwoiv"),
        Match("constraint", 1, "PredictableCryptographicKey* TrueNegative.*", "never-type-of"),
    ),
    "each bad value counts": (more("constraint", "UseExplicit* UseSHA3_2.* InsecureHashes2.*"),),
    "the rule of a supertype applies too": (Match("predicate", 1, code="/SecretKey/requires-generated-key"),),
    "a consequent error of a missed violation": (more("predicate", "TrueNegative.getKey"),),
    "an unknown value is not accepted": (more("constraint", reason="?*"), more("predicate", reason="?*")),
    "null meets a requirement": (
        fewer("predicate", "SSLctxNoKeyMgmt* CustomClass.init RSAKeyPairGeneratorTest.testTwo"),
        fewer("predicate", "EC*Test.* ParametersWithRandomTest.testThree GCMAESBouncyCastle.processing"),
    ),
    "one string counts more than once": (more("constraint", code="never-type-of"),),
}


def explain(place: Place, cell: Cell) -> Iterator[tuple[str, int]]:
    """Splits a difference into causes, each with its share."""
    left = cell.surplus
    for cause, matches in CAUSES.items():
        for match in matches:
            if share := match.share(place, cell, left):
                yield cause, share
                left -= share
    if left:
        yield UNEXPLAINED, left
