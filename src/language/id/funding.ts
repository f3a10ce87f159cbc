export const funding = {
  "programmes.title": 'Program dalam "{plan}"',
  "programmes.name": "Program",
  "programmes.group": "Kelompok",
  "programmes.reached": "Orang yang dijangkau",
  "programmes.coverage": "Cakupan (%)",
  "programmes.marginal": "Biaya untuk mencegah satu {unit} lagi",
  "programmes.note":
    "{span} Angka terakhir adalah hasil dari sedikit tambahan dana untuk program itu saja, termasuk semua biaya lanjutannya, didiskonto. Tanda pisah berarti tambahan itu tidak mencegah apa pun, atau belanjanya berupa deret waktu yang tidak dikendalikan rencana.",
  "programmes.curves": "Biaya dan cakupan",
  "programmes.curvesCaption":
    "Proporsi sasaran yang terjangkau oleh setiap jumlah dana, dengan jumlah sasaran rata-rata seperti pada rencana ini.{stratified, select, true { Kurva ini berlaku bila dana dibagi di antara anggota menurut kebutuhannya.} other {}}",
  "programmes.curve": "Kurva biaya-cakupan",
  "programmes.present": "Belanja pada status quo",

  "grant.summary":
    'Dari {first, number, time} sampai {last, number, time}, "{plan}" memerlukan {need}.{funded, select, true { Pendanaan berjumlah {funding}, sehingga {short, select, true {terdapat kekurangan {gap}} other {tersisa {gap}}}.} other {}}',
  "grant.funding": "Kebutuhan, pendanaan, dan kekurangan",
  "grant.fundingNote": 'Kebutuhan adalah belanja "{plan}". Tidak ada yang didiskonto.',
  "grant.need": "Kebutuhan",
  "grant.funded": "Didanai",
  "grant.all": "Semua pendanaan",
  "grant.gap": "Kekurangan",
  "grant.byProgramme": "Menurut program dan tahun",
  "grant.byProgrammeNote":
    'Dana yang sudah ditentukan peruntukannya masuk ke programnya. Sisanya dibagi seperti belanja "{plan}". Kekurangan negatif berarti kebutuhan di program itu lebih kecil.',
  "grant.targets": "Target tahunan",
  "grant.targetsNote": "Capaian setiap rencana pada setiap tahun.",
  "grant.indicator": "Indikator",
  "grant.effect": "Yang dicegah, dibandingkan status quo",
  "grant.within": "Pada {first, number, time} sampai {last, number, time}",
  "grant.lifetime": "Hingga {end, number, time}, bila dana berlanjut",
  "grant.stopped": "Hingga {end, number, time}, bila berhenti sesudah {last, number, time}",
  "grant.effectNote":
    "Ini adalah perubahan dari belanja status quo, bukan nilai seluruh pendanaan. Angka negatif berarti kenaikan. Ketika dana berhenti, setiap kendali kembali ke tingkat status quo. Tidak ada yang didiskonto.",
  "grant.outside":
    'Tahun-tahun hibah, {first, number, time} sampai {last, number, time}, tidak semuanya berada dalam rentang waktu "{plan}".',
  "grant.noNeed":
    'brief.need menyebut "{name}", yang tidak ada di antara rencana yang dapat dibandingkan. Karena itu, kebutuhan diambil dari rencana lain.',
};
