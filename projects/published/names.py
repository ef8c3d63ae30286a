"""Japanese for the names in the published cases."""

_CASE_WORDS = {
    "AP method example": "AP工法の計算例",
    "infill example": "AP工法の計算例",
    "jacket example": "鋼板巻きの計算例",
    ", existing column": "",
    ", flexure": "（曲げ）",
    ", lower concrete": "（低いほう）",
    ", average concrete": "（平均）",
}
_RESULTS = {
    "Mu": "曲げ終局強度 (kN·m)",
    "Mu_top": "柱頭の曲げ終局強度 (kN·m)",
    "Mu_base": "柱脚の曲げ終局強度 (kN·m)",
    "Qmu": "曲げ終局時のせん断力 (kN)",
    "Qmu_before": "補強前の曲げ終局時せん断力 (kN)",
    "Qsu": "せん断耐力 (kN)",
    "Qsu_before": "補強前のせん断耐力 (kN)",
    "Qsu_monolithic": "一体とみなしたせん断耐力 (kN)",
    "Qsu_panel": "壁板と柱の耐力の和 (kN)",
    "Qsu_joint": "接合部がすべるときの耐力 (kN)",
    "Qru": "回転耐力 (kN)",
    "Qu": "終局耐力 (kN)",
    "pQc": "パンチングシア耐力 (kN)",
    "Nmax": "中心圧縮時の終局強度 (kN)",
    "qa": "アンカーのせん断耐力 (kN)",
    "Ta": "アンカーの引張耐力 (kN)",
    "anchors_required": "アンカーの必要本数",
    "Tv": "鉛直縁張力 (kN)",
    "Th": "水平縁張力 (kN)",
    "Td": "付加斜張力 (kN)",
    "sigma_Be": "平均強度 (N/mm²)",
    "eta": "軸力比",
    "eta_limit": "軸力比の制限値",
    "F": "靱性指標",
    "mode": "破壊形式",
}
_WORDS = {"shear": "せん断", "flexure": "曲げ", "rotation": "基礎回転", "joint": "接合部", "brittle": "極脆性"}


def case_title(name: str) -> str:
    for english, japanese in _CASE_WORDS.items():
        name = name.replace(english, japanese)
    return name


def result_title(key: str) -> str:
    return _RESULTS[key]


def word(value: str) -> str:
    return _WORDS[value]
