"""The words that lists use, by meaning. Case and accents do not matter.

Each meaning lists English, German, French, Spanish, Italian, Portuguese, Dutch, Polish, Russian and
Chinese, in that order, and here and there a neighbour of theirs.
"""

# The words of headers and titles. A compound such as Zuschnittlänge is taken apart first.
CONCEPTS = {
    "length": "length lengths len lng lgth lg lenght long länge längen laenge längs longueur"
    " longueurs largo longitud lunghezza lungh lung comprimento compr lengte lengtes długość dług"
    " dł длина длинна длине дл довжина 长度 长 長度 長 délka längd lengde 길이",
    "width": "width widths wid wide wdth witdh short breite breiten quer largeur larg ancho anchura"
    " larghezza largh largura breedte szerokość szer ширина ширине шир 宽度 宽 寬度 寬 šířka bredd"
    " 폭 너비",
    "height": "height hgt ht high heigth höhe hoehe hauteur alto altura altezza alt hoogte"
    " wysokość wys высота выс 高度 高 výška 높이",
    "depth": "depth deep tiefe profondeur prof fondo profundidad profondità profundidade diepte"
    " głębokość глубина 深度 深",
    "thickness": "thickness thick thk thck thickn gauge dicke stärke staerke épaisseur épais ép"
    " espesor grosor grueso spessore spess sp espessura esp dikte grubość grub gr толщина толщ"
    " товщина 厚度 厚 tloušťka tjocklek 두께",
    "wall": "wall wandung paroi pared parete стенка 壁厚",
    "diameter": "diameter dia diam od ø durchmesser diamètre diámetro średnica диаметр 直径",
    "size": "size sizes dimension dimensions dim dims measure measurement measurements maß maße"
    " abmessung abmessungen größe groesse format taille cote cotes medida medidas dimensiones"
    " tamaño misura misure dimensione dimensioni dimensão dimensões tamanho maat maten afmeting"
    " afmetingen wymiar wymiary rozmiar размер размеры габарит габариты 尺寸 规格",
    "quantity": "quantity quantities qty qnty qtty quan quant count cnt copies amount demand pcs pc"
    " off howmany many frequency repetition repetitions repeat multiplier"
    " anzahl anz menge stück stueck stk stck stückzahl quantité quantités qté"
    " qt cantidad cant ctd cdad uds quantità qtà pz quantidade qtd qtde qde aantal stuks"
    " hoeveelheid ilość il szt sztuk sztuki liczba количество колво кол шт штук кількість 数量"
    " 數量 件数 片数 块数 根数 张数 支数 个数 需求量 počet ks antal 수량 개수",
    "parts": "parts pieces items panels cuts teile piezas pezzi peças onderdelen formatki elementy"
    " детали",
    "num": "num nb nbr nbre nombre 数",
    "sets": "sets kits assemblies cabinets members satz sätze juegos комплектов 套数",
    "number": "no nr n # № number index idx row line seq sn nummer lfd numéro nro lp номер пп 序号"
    " 编号",
    "id": "id ref reference code mark pos position sku key repère rep référence código referencia"
    " posición codice sigla marca posição merk kod symbol pozycja poz код поз позиция артикул"
    " обозначение 代号 编码 件号",
    "name": "name names label designation title bezeichnung benennung bez nom libellé intitulé"
    " etiqueta denominación designación nome etichetta denominazione designazione designação naam"
    " benaming nazwa oznaczenie наименование название имя назва 名称 名稱 品名 名字 název namn"
    " 이름 품명 명칭 부품명",
    "part": "part item piece component panel element member object body teil bauteil werkstück"
    " pièce composant pieza parte elemento componente pezzo peça onderdeel część formatka"
    " detal деталь панель элемент заготовка 零件 部件 板件 工件 构件 产品",
    "description": "description desc descr beschreibung descripción detalle descrizione descrição"
    " omschrijving beschrijving opis описание 描述",
    "material": "material materials mat matl species wood substrate werkstoff holzart holz matière"
    " matériau matériaux matériel essence madera materiale madeira materiaal houtsoort materiał"
    " materiału materiały materiali materiais materiales materialien materialen lumber timber"
    " glas verre vidrio vetro vidro szkło стекло"
    " материал материалы материала матеріал 材料 材质 材質 板材 基材 재질 재료 자재",
    "colour": "colour color decor farbe dekor couleur coloris colore"
    " cor kleur kolor цвет декор 颜色"
    " 花色",
    "grade": "grade quality alloy güte qualität nuance calidad qualità kwaliteit gatunek марка"
    " сталь 牌号",
    "profile": "profile section shape profil querschnitt perfil sección profilo sezione seção"
    " secção profiel przekrój профиль сечение 型材 截面 型号",
    "type": "type kind category typ art tipo soort rodzaj тип вид 类型 类别",
    "grain": "grain grained texture maserung faser faserrichtung struktur fil veta vetas venatura"
    " fibra veio veios nerf draad słoje słojów słój usłojenie текстура текстуры волокна волокон"
    " 纹理 木纹 纹路",
    "match": "match matching matched",
    "direction": "direction dir orientation richtung sens sentido dirección senso verso direção"
    " richting kierunek направление ориентация 方向",
    "rotate": "rotate rotation rotatable rotateable rot turn turnable drehen drehbar drehung"
    " pivoter tourner rota rotar girar giro rotación ruota ruotare ruotabile rotazione rotação"
    " rotacionar draaien draaibaar roteren rotatie obrót obracanie obracać поворот вращение"
    " вращать поворачивать 旋转",
    "locked": "lock locked fixed not dont disable prevent nicht kein keine sin nie не запрет 不可"
    " 禁止 不",
    "enabled": "enabled enable active include included use aktiv actif activé activo habilitado"
    " attivo abilitato ativo actief aktywny включено 启用",
    "disabled": "disabled exclude excluded skip ignore inactive deaktiviert désactivé",
    "edge": "edge edges edging edgeband edgebanding edgebands band bands banding eb lipping tape"
    " kante kanten kantenband umleimer anleimer chant chants canto cantos tapacanto bordo bordi"
    " bordatura borda bordas fita kant okleina okleiny okleiną obrzeże krawędź krawędzi кромка"
    " кромки кромкой 封边",
    "left": "left links li gauche izquierda izquierdo izq sinistra sinistro sx esquerda esquerdo"
    " esq lewa lewy lewo лево левый левая слева 左",
    "right": "right rechts re droit droite derecha derecho der destra destro dx direita direito"
    " prawa prawy prawo право правый правая справа 右",
    "top": "top upper back rear oben hinten haut arrière arriba superior sopra superiore boven"
    " achter góra tył верх сверху 上 后",
    "bottom": "bottom lower front unten vorne vorn bas avant abajo inferior sotto inferiore onder"
    " voor dół przód низ снизу 下 前",
    "raw": "raw rough cut cutting blank gross saw sawn without excl"
    " roh schnitt zuschnitt säge ohne brut"
    " brute débit coupe sans bruto bruta corte grezzo grezza taglio ruw ruwe zaag brutto cięcia"
    " surowa wstępna bez заготовки распил распила черновая пильная без 开料 下料 裁切 毛料",
    "finished": "finished finish final net nett with incl fertig netto mit fini finie finale avec"
    " acabado acabada neto finito finita afgewerkt gotowa końcowa готовая чистовая готовый 成品"
    " 完成 净",
    "angle": "angle angles ang mitre miter bevel deg degrees ° winkel gehrung onglet ángulo inglete"
    " angolo hoek verstek kąt угол 角度 角",
    "start": "start begin first anfang début inicio inicial inizio początek начало",
    "end": "end second ende fin fine fim einde koniec конец",
    "flange": "flange flansch aile",
    "score": "score scores",
    "cost": "cost price preis kosten prix coût precio costo coste prezzo preço custo prijs cena"
    " koszt цена стоимость 价格 单价",
    "priority": "priority prio priorität priorité prioridad priorità prioridade prioriteit"
    " priorytet приоритет 优先级",
    "unit": "unit units uom einheit unité unidad unidades unità unidade eenheid jednostka jm ед"
    " единица 单位",
    "total": "total totals subtotal sum σ gesamt summe zwischensumme insgesamt totaux totale"
    " totales suma totaal subtotaal razem łącznie ogółem итого всего сумма общая 合计 总计 小计 总",
    "stock": "stock stocks sheet sheets board boards bar bars inventory available offcut offcuts"
    " remnants lager lagerbestand bestand platte platten stange stangen reste panneau panneaux"
    " barre barres chutes tablero tableros barra barras existencias lastra lastre magazzino chapa"
    " chapas estoque plaat platen voorraad płyta płyty arkusz arkusze magazyn лист листа листы"
    " склад остатки 库存 原料 原片",
    "hardware": "hardware fittings accessories fasteners beschlag beschläge zubehör quincaillerie"
    " accessoires herrajes herraje accesorios ferramenta accessori ferragens ferragem acessórios"
    " beslag okucia akcesoria фурнитура метизы 五金 配件",
    "summary": "summary overview shopping purchase purchases buy layout layouts placements"
    " zusammenfassung übersicht résumé récapitulatif resumen riepilogo resumo samenvatting"
    " overzicht podsumowanie сводка 汇总",
    "list": "list lists cutlist bom liste stückliste lista listado despiece distinta lijst список"
    " спецификация деталировка 清单",
    # What a part belongs to. Its name, number or size is not the part's.
    "parent": "job order cabinet module project customer client room library instance import parent"
    " assembly group batch model drawing phase auftrag projekt kunde schrank baugruppe commande"
    " projet meuble pedido proyecto mueble módulo ordine progetto zamówienie szafka заказ модуль"
    " изделие 订单 柜体 客户",
    "other": "area sq m2 m3 sqft bf volume weight mass kg lb lbs"
    " density perimeter hole holes groove"
    " grooving url tag tags note notes comment comments remark remarks kerf blade trim margin"
    " allowance oversize increase expansion tolerance waste offset date time min max path layer"
    " profit value year"
    " fläche volumen gewicht bemerkung kommentar notiz zumaß surface poids remarque"
    " commentaire área superficie peso notas nota observaciones observação oppervlakte opmerking"
    " powierzchnia waga masa uwagi площадь объем вес масса примечание комментарий 面积 重量 备注",
    # What tables of other things are about.
    "alien": "age salary income wage email phone birth gender city country balance debit credit"
    " revenue sales population temp temperature humidity pressure latitude longitude timestamp"
    " rating votes month week day",
    "": "of the a per each req reqd required can allow allowed may is has to in by x along all"
    " and or approx grand needed"
    " overall actual der die das zu de du des la le l d del di da do dos en na w"
    " van в на по во изм 的 可 是否 允许",
}

# What a type column says a row is.
ROW_TYPES = {
    "sheet": "sheet goods, sheet good, sheet, input panel, platte, plattenmaterial, panneau,"
    " tablero, pannello, pannelli, chapa, painel, plaat, plaatmateriaal, płyta, лист, листовой,"
    " листовой материал, 板材",
    "bar": "dimensional, dimensional lumber, dimensioned lumber, lumber,"
    " bar, linear, stangenware, stange, barre,"
    " barra, listón, profilato, balk, belka, брус, погонаж, 型材",
    "solid wood": "solid wood, solid, rough lumber, hardwood,"
    " massivholz, bois massif, madera maciza, legno massello,"
    " massello, madeira maciça, massief hout, lite drewno, drewno lite, массив, 实木",
    "edge banding": "edge banding, edgebanding, edge band, edging, edge, banding, input edging,"
    " kantenband, kante, chant, bande de chant, canto, tapacanto, bordo, bordatura, fita de borda,"
    " borda, kantenbandje, obrzeże, okleina, кромка, 封边, 封边条",
    "veneer": "veneer, furnier, placage, chapado, impiallacciatura, fineer, fornir, шпон, 木皮",
    "hardware": "hardware, input hardware, accessory, accessories, fitting, beschlag, beschläge,"
    " zubehör, quincaillerie, accessoire, herraje, herrajes, accesorio, ferramenta, accessorio,"
    " ferragem, ferragens, beslag, okucia, okucie, akcesoria, фурнитура, 五金",
    "labour": "labour, labor, input labour, input labor",
    "a group": "input group, group",
    "stock": "stock, stock sheet, stock bar, offcut, remnant",
    "undefined": "undefined, unknown, unbekannt, undefiniert, indéfini, non défini, indefinido,"
    " indefinito, non definito, ongedefinieerd, niezdefiniowany, неопределенный, не определен,"
    " 未定义",
}

GRAINS = {
    "free": "none any free no n/a na either both nograin keine ohne egal aucun sans libre"
    " ninguna sin nessuna nenhum geen brak нет любое 无",
    "length": "l length lengthwise long longitudinal along with"
    " parallel längs länge laengs longueur"
    " largo lunghezza lungo comprimento lengte wzdłuż вдоль длина 顺纹 长",
    "width": "w 2 width widthwise cross crosswise across short quer breite largeur travers ancho"
    " transversal larghezza largura breedte dwars poprzek поперек ширина 宽",
    "vertical": "v vertical vert height vertikal senkrecht verticale verticaal pion 竖纹 竖",
    "horizontal": "h horizontal horiz waagerecht horizontale"
    " orizzontale horizontaal poziom 横纹 横",
}

MATERIALS = (
    "mdf hdf osb ply plywood chipboard particleboard melamine mfc hardboard birch oak maple walnut"
    " pine acrylic glass steel aluminium aluminum multiplex sperrholz spanplatte eiche birke buche"
    " fichte stahl alu contreplaqué aggloméré mélaminé chêne acier melamina contrachapado"
    " aglomerado roble acero compensato truciolare multistrato rovere acciaio compensado mdp"
    " spaanplaat eiken staal sklejka wiórowa dąb фанера лдсп дсп мдф"
    " хдф двп hea heb ipe upn rhs shs"
    " chs 多层板 颗粒板 密度板"
)
# The beginnings of words for things that are bought, and not cut.
HARDWARE = (
    "screw hinge bolt nail washer dowel handle knob runner slide bracket caster castor glue"
    " schraube scharnier dübel griff leim charnière poignée tornillo bisagra tirador vite viti"
    " cernier manigli parafuso dobradiça puxador schroe wkręt zawias uchwyt саморез шуруп петл ручк"
    " 螺丝 铰链 拉手"
)
UNLIMITED = "∞ inf infinite infinity unlimited any -1 * - unbegrenzt illimité ilimitado illimitato"
