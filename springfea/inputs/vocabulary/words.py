"""Words in English, German, French, Spanish and Italian, each standing for a concept.

Names are put together from these, so "Drahtdurchmesser", "diamètre du fil" and "wire dia." are all
the concepts wire and diameter. Accents and letter case do not matter.
"""

import re
import unicodedata
from collections.abc import Mapping

FILLER = "filler"
"""A word that adds nothing to a name."""
ASIDE = "aside"
"""A word that makes a column something other than a spring's size, such as a tolerance or price."""

_CONCEPTS = {
    "wire": "wire draht fil hilo alambre filo",
    "diameter": "diameter diameters dia diam durchmesser durchm diamètre diametro",
    "radius": "radius rayon radio raggio",
    "outer": (
        "outer outside external ext out außen äußerer äußere extérieur exterior externo esterno est"
    ),
    "inner": "inner inside internal int innen innerer innere intérieur interior interno",
    "mean": "mean mittel mittlerer mittlere moyen medio",
    "small": "small smallest minor kleiner kleine petit menor minore",
    "large": "large largest major großer große grand mayor maggiore",
    "length": "length lengths len lg lgth länge longueur longitud largo lunghezza",
    "height": "height ht hgt höhe hauteur altura altezza",
    "width": "width breite largeur ancho anchura larghezza",
    "thickness": "thickness thick thk dicke stärke épaisseur espesor grosor spessore",
    "size": "size",
    "gauge": "gauge gage",
    "free": (
        "free unloaded unstressed relaxed natural frei freie ungespannt ungespannte ungespannten "
        "unbelastet unbelastete unbelasteten repos libre libera libero"
    ),
    "overall": "overall bau",
    "total": "total totals gesamt totale totales totali totaux",
    "active": (
        "active effective federnd federnde federnden wirksam wirksame wirksamen actives utiles "
        "activas attive utili"
    ),
    "inactive": "inactive dead inactives inactivas inattive",
    "leaves": "leaves blätter lames hojas foglie",
    "stack": "stack säule säulen empilage",
    "temperature": "temperature temp temperatur temperatura",
    "coils": "coil coils turn turns windung windungen spire spires espira espiras vueltas spira",
    "body": "body körper körpers corps cuerpo corpo",
    "pitch": "pitch steigung pas paso passo",
    "index": "index wickelverhältnis indice",
    "ends": (
        "end ends ende enden extrémité extrémités extremo extremos terminación estremità terminali"
    ),
    "hook": (
        "hook hooks loop loops öse ösen boucle boucles anneau anneaux crochet crochets gancho "
        "ganchos anilla anillas occhiello occhielli gancio ganci"
    ),
    "leg": "leg legs arm arms schenkel branche branches pata patas brazo brazos gambo gambi",
    "angle": "angle angular winkel ángulo angolo",
    "position": "position stellung posición posizione",
    "winding": (
        "winding wind wound hand wickel enroulement enrollamiento arrollamiento avvolgimento"
    ),
    "direction": "direction richtung sinn sens sentido senso",
    "hole": (
        "hole bore housing sleeve bush douille casquillo hülse bohrung logement alésage "
        "alojamiento agujero foro sede"
    ),
    "rod": "rod shaft mandrel arbor arbour dorn axe tige mandrin eje vástago perno albero",
    "cone": "cone dish kegel cono",
    "reduced": "reduced reduziert reduzierte réduite reducido ridotto",
    "material": "material mat matl werkstoff matière matériau materiale",
    "modulus": "modulus modul module módulo",
    "shear": "shear rigidity schub gleit cisaillement cizalladura cortante taglio",
    "youngs": (
        "youngs young elastic elasticity elastizität élasticité elasticidad elasticità elástica "
        "élastique"
    ),
    "poisson": "poisson poissons querkontraktion",
    "ratio": "ratio",
    "density": "density dichte densité densidad densità",
    "tensile": "tensile zug",
    "strength": "strength festigkeit",
    "stress": "stress spannung contrainte sollecitazione",
    "tension": "tension tensione",
    "initial": "initial init initiale inicial iniziale",
    "preload": (
        "preload pretension vorspannung vorspannkraft précharge précontrainte precarga precarico"
    ),
    "force": (
        "force forces load loads kraft last belastung charge effort fuerza carga forza carico "
        "tragkraft tragfähigkeit capacity"
    ),
    "torque": "torque moment drehmoment couple momento coppia",
    "deflection": (
        "deflection defl def travel displacement weg flèche flexion flecha recorrido deflexión "
        "freccia"
    ),
    "stroke": "stroke hub course carrera corsa",
    "rotation": "rotation twist dreh verdreh giro rotazione",
    "rate": (
        "rate stiffness constant konstante raideur constante rigidez costante rigidezza rigidità "
        "steifigkeit steife"
    ),
    "kind": "kind category art bauart",
    "form": "form forme forma bauform",
    "type": "type style typ tipo",
    "units": "unit units uom einheit einheiten unité unités unidad unidades unità",
    "name": "name designation bezeichnung désignation nom nombre nome",
    "part": (
        "part pn item sku stock dash artikel bestell article réf ref référence referencia codice"
    ),
    "number": "number no nr num count anzahl zahl nb número",
    "spring": "spring feder teller tellers ressort muelle resorte molla",
    "min": "min minimum minimal minimale mini mínima minimo",
    "max": "max maximum maximal maximale maxi máxima máximo massima massimo höchst größte größter",
    "installed": "installed fitted einbau",
    "working": (
        "working work loaded operating op oper service einsatz extended compressed test arbeit "
        "betrieb belastet belastete gespannt gespannte prüf travail trabajo lavoro"
    ),
    "solid": "solid block bloc bloque blocco pacco flat",
    "dynamic": "dyn dynamic dynamisch dynamische dynamique dinámica dinamico",
    FILLER: (
        "a an the of to for in with and or fit fits tofit over per nominal nom approx approximate "
        "sugg suggested recommended recom rec theoretical value nature der des die für von mit "
        "und oder ca nenn de du la le les en sous del el di della dello delle al under unter bajo "
        "sotto static statisch statique estática"
    ),
    ASIDE: (
        "tol tolerance tolerances toleranz tolérance tolerancia tolleranza abweichung deviation "
        "error price prices preis prix precio prezzo cost weight gewicht gew poids peso qty "
        "quantity menge pkg pack date note notes remark remarks comment comments description page "
        "prod rev revision allowable zulässig zulässige zul quotient"
    ),
}
_LINKS = ("s", "n", "en", "e", "of")
"""Between the parts of a compound."""
_SHORTEST_PART = 3
_E_OF_UMLAUT = re.compile("(?<=[aou])e")


def fold(word: str) -> str:
    """In lower case and without accents. An umlaut is the same as its spelling with e."""
    bare = word.casefold()
    if not bare.isascii():
        letters = unicodedata.normalize("NFKD", bare)
        bare = "".join(letter for letter in letters if not unicodedata.combining(letter))
    return _E_OF_UMLAUT.sub("", bare)


def dictionary_of(concepts: Mapping[str, str]) -> dict[str, str]:
    """From each concept's words to the concept of each word."""
    return {fold(word): concept for concept, words in concepts.items() for word in words.split()}


WORDS = dictionary_of(_CONCEPTS)


def concepts_of(word: str, dictionary: Mapping[str, str]) -> list[str] | None:
    """The concepts of a word or a compound, or None if some part is not in the dictionary."""
    folded = fold(word)
    if folded in dictionary:
        return [dictionary[folded]]
    # readings[n] holds the concepts of the first n letters.
    readings: dict[int, list[str]] = {0: []}
    for start in range(len(folded)):
        if start not in readings:
            continue
        for end in range(start + _SHORTEST_PART, len(folded) + 1):
            concept = dictionary.get(folded[start:end])
            if concept is None:
                continue
            readings.setdefault(end, [*readings[start], concept])
            for link in _LINKS:
                if folded.startswith(link, end) and end + len(link) < len(folded):
                    readings.setdefault(end + len(link), [*readings[start], concept])
    return readings.get(len(folded))
